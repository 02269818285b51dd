/** All of a response but its body. */
export type Head = Pick<Response, 'status' | 'statusText' | 'headers' | 'url'> &
  Partial<Pick<Response, 'redirected' | 'type'>>

/** With a copy of the headers, because a host may guard its own: SvelteKit's `get` throws. */
export const headOf = ({ status, statusText, headers, url, redirected, type }: Response): Head => ({
  status,
  statusText,
  headers: new Headers(headers),
  url,
  redirected,
  type,
})

/**
 * Whether a `Response` can hold a stream. The polyfill of React Native, Expo and many tests can't.
 * happy-dom's can, and has its `body` on each instance.
 */
export const hostHasStreams = (): boolean =>
  'body' in Response.prototype || 'body' in new Response()

/** These never have a body, though some runtimes give them an empty stream. */
export const isBodiless = (status: number): boolean => [101, 204, 205, 304].includes(status)

/** A response's methods that read its whole body. */
export const READERS = ['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text'] as const

/** Lays a value over that of a response that we have made. Most of its own have no setter. */
export const overlay = (made: Response, name: string, value: unknown): Response =>
  Object.defineProperty(made, name, { value, configurable: true, writable: true })

/**
 * The one place where a response is made. The constructor can't set `url`, and refuses what servers
 * do send: a status above 599, and a phrase outside Latin-1. So those are laid over it, and over
 * its clones. When a script's stream fails, browsers' `text()` and the like hide why: `explain`
 * knows.
 */
export const rebuild = (
  body: BodyInit | null | undefined,
  head: Head,
  explain?: (error: unknown) => never,
): Response => {
  const dress = (made: Response): Response => {
    const { clone } = made
    for (const name of ['status', 'statusText', 'url', 'redirected', 'type'] as const)
      if ((head[name] ?? made[name]) !== made[name]) overlay(made, name, head[name])
    for (const name of explain ? READERS : []) {
      const read: (() => Promise<unknown>) | undefined = made[name]
      if (read) overlay(made, name, () => read.call(made).catch(explain))
    }
    return overlay(made, 'clone', () => dress(clone.call(made)))
  }
  return dress(
    new Response(isBodiless(head.status) ? null : body, {
      status: Math.min(head.status, 599),
      statusText: head.statusText.replace(/[^ -~]/g, ''),
      headers: head.headers,
    }),
  )
}
