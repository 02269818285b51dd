const encode = (value: unknown, index: number): string => {
  const text = String(value)
  // No escape keeps a dot segment in place: url parsers read `%2E%2E` as `..` too.
  if (value == null || /^\.{0,2}$/.test(text) || text === '[object Object]') {
    const shown = typeof value === 'string' ? `"${text}"` : text
    throw new TypeError(`path: value ${index + 1} is ${shown}, which can't be a path segment`)
  }
  return encodeURIComponent(text)
}

/** A template tag that percent-encodes each value, so that it stays one segment of the path. */
export const path = (
  strings: TemplateStringsArray,
  ...values: (string | number | bigint | boolean)[]
): string => String.raw({ raw: strings }, ...values.map(encode))
