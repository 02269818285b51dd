import { LONGEST_MS, onAbort, type Signal, type Timer } from '../core/abort.js'

/** Calls `onTime` after `ms`, or `onAborted` if the signal aborts first. */
export const startTimer = (
  ms: number,
  signal: Signal,
  onTime: () => void,
  onAborted: (reason: unknown) => void,
): Timer => {
  const timer = setTimeout(
    () => {
      release()
      onTime()
    },
    Math.min(ms, LONGEST_MS),
  ) as Timer
  const release = onAbort(signal, (reason) => {
    clearTimeout(timer)
    onAborted(reason)
  })
  return timer
}
