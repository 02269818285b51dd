import { onTestFinished, vi } from 'vitest'

/**
 * Stops the add-ons' timers, so that no test races the machine. `expire(ms)` runs out the timers of
 * that length, or with no length all of them; `limits` lists the lengths that were asked for, and
 * `running` those that are neither cleared nor run out.
 */
export const stopClock = () => {
  const timers = []
  const { setTimeout: set, clearTimeout: clear } = globalThis
  const spies = [
    vi.spyOn(globalThis, 'setTimeout').mockImplementation((act, ms, ...rest) => {
      const caller = new Error().stack
        .split('\n')
        .find((line, at) => at > 1 && !/node_modules|anonymous>\)/.test(line))
      if (!/\/dist\//.test(caller)) return set(act, ms, ...rest)
      timers.push({ ms, act })
      return timers.at(-1)
    }),
    vi
      .spyOn(globalThis, 'clearTimeout')
      .mockImplementation((timer) => (timers.includes(timer) ? delete timer.act : clear(timer))),
  ]
  onTestFinished(() => {
    for (const spy of spies) spy.mockRestore()
  })
  return {
    limits: () => timers.map(({ ms }) => ms),
    running: () => timers.filter(({ act }) => act).map(({ ms }) => ms),
    expire(length) {
      for (const timer of timers.filter(({ ms }) => ms === (length ?? ms))) {
        timer.act?.()
        delete timer.act
      }
    },
  }
}

/** Stops `Date` until the test ends. `vi.setSystemTime` moves it. */
export const stopDate = () => {
  vi.useFakeTimers({ toFake: ['Date'] })
  onTestFinished(() => vi.useRealTimers())
}
