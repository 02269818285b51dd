/**
 * Tests a value's `[object Tag]` name. Unlike `instanceof` it works on values from another realm
 * (an iframe, a userscript sandbox), and unlike duck typing no field of users' data can fool it.
 */
export const is = (value: unknown, tag: RegExp): boolean => tag.test({}.toString.call(value))
