/**
 * Tests a value's `[object Tag]` name. That holds for values from another realm (an iframe, a
 * userscript sandbox), and no field of users' data can forge it. Polyfills have no tag (React Native,
 * happy-dom), so theirs is a case for `instanceof`.
 */
export const hasTag = (tags: RegExp, value: unknown): boolean => tags.test({}.toString.call(value))

export const isUrl = (value: unknown): boolean =>
  hasTag(/String|URL]/, value) || value instanceof URL
