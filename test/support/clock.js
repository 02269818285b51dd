import { onTestFinished, vi } from 'vitest'

/**
 * Stops the clock of `timeout`, so that no test races the machine. `expire(ms)` runs out the timers of
 * that length, or with no length all of them; `limits` lists the lengths that were asked for.
 */
export const stopClock = () => {
  const timers = []
  const spy = vi.spyOn(AbortSignal, 'timeout').mockImplementation((ms) => {
    timers.push({ ms, controller: new AbortController() })
    return timers.at(-1).controller.signal
  })
  onTestFinished(() => spy.mockRestore())
  return {
    limits: () => timers.map(({ ms }) => ms),
    expire(length) {
      for (const { controller } of timers.filter(({ ms }) => ms === (length ?? ms))) {
        controller.abort(new DOMException('Timed out', 'TimeoutError'))
      }
    },
  }
}
