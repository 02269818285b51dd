/**
 * Tests a value's kind, which is its `[object Tag]` name. That holds for values from another realm
 * (an iframe, a userscript sandbox), and no field of users' data can forge it. Polyfills have no tag
 * (React Native, happy-dom), so theirs is the name of the global class that they belong to.
 */
export const is = (value: unknown, kinds: RegExp): boolean =>
  kinds.test(
    (['Blob', 'FormData', 'URLSearchParams', 'URL'] as const).find(
      // A global is slow to look up by name, so it is done once. Nothing is an instance of `Symbol`.
      (name) => value instanceof (globalThis[name] ?? Symbol),
    ) || {}.toString.call(value),
  )
