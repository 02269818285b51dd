import { is } from './kinds.js'

type Value = (object | string) & Partial<Pick<Date, 'toISOString'>>
type Pairs = Iterable<[name: string, value: unknown]>

/**
 * Writes a record, query text or any list of pairs into `Headers` or `URLSearchParams`. It replaces
 * the names it mentions: an array repeats its name, and a nullish value only removes.
 */
export const merge = <Target extends Headers | URLSearchParams>(
  target: Target,
  source: object | string | undefined,
): Target => {
  const pairs = (source as Pairs)?.[Symbol.iterator]
    ? [...(is(/String/, source) ? new URLSearchParams(source as string) : (source as Pairs))]
    : Object.entries(source ?? {})
  for (const [name] of pairs) target.delete(name)
  for (const [name, value] of pairs) {
    // `concat` makes a list of one value or of many, and is much faster than `flat`.
    for (const item of ([] as Value[]).concat(value as Value)) {
      // An object with no text of its own reads `[object Tag]`.
      if (/\[object/.test(item as string) && !is(/String/, item)) {
        throw TypeError(`${name} is nested: use params()`)
      }
      if (item != null) target.append(name, item.toISOString?.() || (item as string))
    }
  }
  return target
}
