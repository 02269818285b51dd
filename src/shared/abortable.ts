/** Settles like `work`, or at once with the signal's reason when it aborts. It leaves no listener. */
export const abortable = <Value>(
  work: Promise<Value>,
  signal: AbortSignal | null | undefined,
): Promise<Value> =>
  new Promise((resolve, reject) => {
    const abort = (): void => {
      signal?.removeEventListener('abort', abort)
      reject(signal?.reason)
    }
    if (signal?.aborted) abort()
    else signal?.addEventListener('abort', abort)
    // A custom fetch may answer without a promise. Once this one has settled, `abort` only cleans up.
    Promise.resolve(work).then(resolve, reject).then(abort)
  })
