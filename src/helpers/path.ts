import { toSegment } from './segment.js'

/**
 * Builds a url from values that you don't control. Each is encoded, so that it stays one segment.
 *
 * @example
 * await api.get(path`/files/${'a/b.txt'}`) // /files/a%2Fb.txt
 */
export const path = (
  strings: TemplateStringsArray,
  ...values: (string | number | bigint | boolean)[]
): string =>
  String.raw(
    { raw: strings },
    ...values.map((value, index) => toSegment(value, `path: value ${index + 1}`)),
  )
