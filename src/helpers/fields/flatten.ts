import { check } from '../../core/check.js'

/** How a list is spelled: `a[]=1&a[]=2`, `a=1&a=2` or `a=1,2`. */
export type ArrayStyle = 'brackets' | 'repeat' | 'comma'

/** A name, with a value or a list of values. */
export type Field = [name: string, value: unknown]

export const checkStyle = (arrays: ArrayStyle | undefined): void =>
  check(/^(brackets|repeat|comma)$/.test(arrays ?? 'brackets'), 'arrays: brackets, repeat or comma')

/** An object whose text is more than `[object Tag]` is a value, as in a query. */
export const isNested = (value: unknown): value is object =>
  value === Object(value) &&
  (Array.isArray(value) || !(value as object).toString?.call || /^\[object /.test(value as string))

/**
 * Nested data as fields in bracket notation. `open` gives what a value holds, as a list or a
 * record, or `false` for a value that is sent as it is. It is where a caller refuses one.
 */
export const flatten = (
  value: unknown,
  open: (value: unknown, name: string) => object | false,
  name = '',
): Field[] => {
  const inside = open(value, name)
  const items = Array.isArray(inside) && inside.filter((item) => item != null)
  // Without indices, a parser can't tell where one nested item ends.
  if (!inside || (items && !items.some((item, index) => open(item, `${name}[${index}]`))))
    return [[name, items || value]]
  return Object.entries(items || inside).flatMap(([key, item]) =>
    flatten(item, open, name ? `${name}[${key}]` : key),
  )
}

/** A Date, or a library's date such as dayjs's, goes as ISO text, as it does in a query. */
export const toText = (value: unknown): string =>
  (value as Partial<Date>).toISOString?.() ?? `${value}`

/**
 * A field in a style. A list that stays one repeats its name, as files do, which can't be joined.
 */
export const spell = ([name, value]: Field, arrays: ArrayStyle | undefined): Field => {
  if (!Array.isArray(value) || !value.length) return [name, value]
  if (arrays !== 'comma' || value.some(isNested))
    return [arrays === 'brackets' ? `${name}[]` : name, value]
  check(!value.some((item) => /,/.test(item)), `${name} has an item with a comma`)
  return [name, value.map(toText).join()]
}
