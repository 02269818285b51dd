import { abortable } from './abortable.js'

/** Timers count in 32 bits, and fire at once for anything longer. */
export const LONGEST_MS = 2 ** 31 - 1

/** Waits for `ms`, or less if `work` settles or the signal aborts. It leaves no timer behind. */
export const sleep = (
  ms: number,
  signal?: AbortSignal | null,
  work?: Promise<unknown>,
): Promise<unknown> => {
  let timer: ReturnType<typeof setTimeout>
  const waiting = new Promise((resolve, reject) => {
    timer = setTimeout(resolve, Math.min(ms, LONGEST_MS))
    work?.then(resolve, reject)
  })
  return abortable(waiting, signal).finally(() => clearTimeout(timer))
}
