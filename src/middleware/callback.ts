// A bug in a user's callback often throws a TypeError, which is also what a network error is.
const thrown = /* @__PURE__ */ new WeakSet<object>()

/**
 * The same function, with what it throws noted, so that `retry` does not repeat the request for it.
 */
export const asCallback =
  <Value>(callback: (value: Value) => unknown) =>
  (value: Value): void => {
    try {
      callback(value)
    } catch (error) {
      thrown.add(Object(error))
      throw error
    }
  }

export const isFromCallback = (error: unknown): boolean => thrown.has(error as object)
