/** A value as one segment of a path. `label` names it in the error. */
export const toSegment = (value: unknown, label: string): string => {
  // No escape keeps a dot segment in place: url parsers read `%2E%2E` as `..` too.
  if (value == null || /^(\.?\.?|\[object Object])$/.test(value as string)) {
    throw TypeError(`${label} is "${value}", which can't be a path segment`)
  }
  return encodeURIComponent(value as string)
}
