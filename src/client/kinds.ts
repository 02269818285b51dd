/** The classes that React Native and happy-dom polyfill without a tag. */
const POLYFILLED = ['Blob', 'FormData', 'URLSearchParams', 'URL'] as const

/**
 * Tests a value's kind: its `[object Tag]` name, or the name of the global class that a polyfill
 * belongs to. That holds for values from another realm (an iframe, a userscript sandbox), and no
 * field of users' data can forge it.
 */
export const is = (kinds: RegExp, value: unknown): boolean =>
  kinds.test({}.toString.call(value)) ||
  POLYFILLED.some(
    (name) => kinds.test(name) && globalThis[name] && value instanceof globalThis[name],
  )

export const URL_KINDS = /String|URL\b/
