const watchers = /* @__PURE__ */ new WeakMap<AbortSignal, Set<() => void>>()

const notify = ({ target }: Event): void => {
  for (const onAbort of watchers.get(target as AbortSignal) ?? []) onAbort()
  watchers.delete(target as AbortSignal)
}

/**
 * Calls `onAbort` when the signal aborts, until the returned function is called. All who watch one
 * signal share a listener, because adding one takes time in proportion to those it has.
 */
export const watch = (
  signal: AbortSignal | null | undefined,
  onAbort: () => void,
): (() => void) => {
  if (!signal) return () => {}
  const callbacks = watchers.get(signal) ?? new Set()
  watchers.set(signal, callbacks.add(onAbort))
  signal.addEventListener('abort', notify, { once: true })
  return () => {
    callbacks.delete(onAbort)
    if (callbacks.size === 0) signal.removeEventListener('abort', notify)
  }
}
