import { toSegment } from './segment.js'

/** A template tag that percent-encodes each value, so that it stays one segment of the path. */
export const path = (
  strings: TemplateStringsArray,
  ...values: (string | number | bigint | boolean)[]
): string =>
  String.raw(
    { raw: strings },
    ...values.map((value, index) => toSegment(value, `path: value ${index + 1}`)),
  )
