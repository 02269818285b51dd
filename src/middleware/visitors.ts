// In workerd a module outlives the visitors whose requests run it. What it shares among them needs
// care:
// - One visitor may not touch another's response.
// - When a visitor's request ends, its promises never settle and its timers never fire.
// - A visitor who waits with no timer and no request of their own is taken to hang, and gets a 500.

export const isWorkerd = (): boolean => globalThis.navigator?.userAgent === 'Cloudflare-Workers'

/** Gives a function that tells whether its caller serves the same visitor as this one's caller. */
export const markVisitor = (): (() => boolean) => {
  const mark = isWorkerd() ? new Response(' ') : undefined
  return () => {
    try {
      mark?.clone()
      return true
    } catch {
      return false
    }
  }
}
