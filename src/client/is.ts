/**
 * Tests a value's kind, which is its `[object Tag]` name. That holds for values from another realm
 * (an iframe, a userscript sandbox), and no field of users' data can forge it. Polyfills have no tag
 * (React Native, happy-dom), so theirs is the name of the global class that they belong to.
 */
export const is = (value: unknown, kinds: RegExp): boolean =>
  kinds.test(
    (['Blob', 'FormData', 'URLSearchParams', 'URL'] as const).find(
      (name) => globalThis[name] && value instanceof globalThis[name],
    ) || {}.toString.call(value),
  )
