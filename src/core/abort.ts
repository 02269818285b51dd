// Aborts and waits, from `AbortController` and `setTimeout` alone: hosts differ in all the rest.
export type Signal = AbortSignal | null | undefined

/** Node's timers have these methods. */
export type Timer = number & { ref?(): void; unref?(): void }

/** Timers count in 32 bits, and fire at once for anything longer. */
export const LONGEST_MS = 2 ** 31 - 1

export const namedError = (message: string, name: string): Error =>
  Object.assign(Error(message), { name })

/** A polyfill's signal has no `reason`, and a call must still reject with an error. */
const reasonOf = (signal: AbortSignal): unknown =>
  signal.reason ?? namedError('Aborted', 'AbortError')

export const throwIfAborted = (signal: Signal): void => {
  if (signal?.aborted) throw reasonOf(signal)
}

const watchers = /* @__PURE__ */ new WeakMap<AbortSignal, Set<() => void>>()

const notify = ({ target }: Event): void => {
  for (const tell of watchers.get(target as AbortSignal) as Set<() => void>) tell()
}

/**
 * Calls `act` once the signal has aborted, unless the returned function is called first. All who
 * watch one signal share a listener: Node warns of many, and is slow to add to them.
 */
export const onAbort = (signal: Signal, act: (reason: unknown) => void): (() => void) => {
  if (!signal) return () => {}
  const tell = (): void => act(reasonOf(signal))
  const all = watchers.get(signal) ?? new Set()
  watchers.set(signal, all.add(tell))
  signal.addEventListener('abort', notify)
  if (signal.aborted) tell()
  return () => {
    all.delete(tell)
    if (!all.size) signal.removeEventListener('abort', notify)
  }
}

/** Settles like `work`, or at once with the signal's reason when it aborts. */
export const abortable = <Value>(work: Promise<Value>, signal: Signal): Promise<Value> => {
  if (!signal) return work
  let release: (() => void) | undefined
  return new Promise<Value>((resolve, reject) => {
    release = onAbort(signal, reject)
    work.then(resolve, reject)
  }).finally(release)
}

/** Waits for `ms`, and rejects at once if the signal aborts. It leaves no timer behind. */
export const sleep = (ms: number, signal: Signal): Promise<unknown> => {
  let timer: ReturnType<typeof setTimeout>
  const waiting = new Promise((resolve) => {
    timer = setTimeout(resolve, Math.min(ms, LONGEST_MS))
  })
  return abortable(waiting, signal).finally(() => clearTimeout(timer))
}

/** Settles like `work`, or with `undefined` once `ms` have passed. It leaves no timer behind. */
export const within = <Value>(ms: number, work: Promise<Value>): Promise<Value | undefined> =>
  new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, Math.min(ms, LONGEST_MS))
    work.then(resolve, reject).then(() => clearTimeout(timer))
  })

/** Starts some work and awaits it, but rejects as soon as the request ends. */
export type Race = <Value>(work: () => Promise<Value>) => Promise<Value>

/** A signal that follows the caller's, and can be aborted on its own. */
export interface Link {
  signal: AbortSignal
  abort(reason: unknown): void
  /** Stops following the caller's signal. */
  release(): void
  /** For one wait at a time. Unlike `abortable` it needs no listener, and those are slow. */
  race: Race
}

export const linkAbort = (parent?: Signal): Link => {
  const controller = new AbortController()
  const { signal } = controller
  let fail: ((reason: unknown) => void) | undefined
  const abort = (reason: unknown): void => {
    // A polyfill's signal would forget the reason.
    if (!('reason' in signal)) Object.assign(signal, { reason })
    controller.abort(reason)
    fail?.(reason)
  }
  // `fail` holds its promise, which would keep a response from being collected.
  const forget = (): void => {
    fail = undefined
  }
  const race: Race = <Value>(work: () => Promise<Value>) =>
    new Promise<Value>((resolve, reject) => {
      if (signal.aborted) throw signal.reason
      fail = reject
      // A custom fetch may answer without a promise. `resolve` is passed as it is, or V8 would lose
      // the caller from an error's stack.
      Promise.resolve(work()).then(resolve, reject)
    }).finally(forget)
  return { signal, abort, release: onAbort(parent, abort), race }
}

/**
 * A repeated request needs a signal, or React's server renderer would answer it from memory with
 * the first failure.
 */
export const signalToRepeat = (signal: Signal): AbortSignal =>
  signal ?? new AbortController().signal
