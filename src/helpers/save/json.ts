import { is } from '../../client/kinds.js'
import { check } from '../../core/check.js'

type Pairs = Iterable<[unknown, unknown]>

/** A name that is repeated gets the list of its values. */
const group = (pairs: Pairs): object => {
  const lists = new Map<unknown, unknown[]>()
  for (const [name, value] of pairs) lists.get(name)?.push(value) ?? lists.set(name, [value])
  return Object.fromEntries(
    [...lists].map(([name, list]) => [name, list.length > 1 ? list : list[0]]),
  )
}

/**
 * A collection as a record or a list. It refuses what JSON would turn into `{}`. `name` says where
 * it stands.
 */
export const toData = (value: unknown, name: string): unknown => {
  if (typeof value !== 'object' || !value || Array.isArray(value)) return value
  const isData =
    !is(/Promise|Response|Generator|Blob|File|Element|Document/, value) &&
    !(value as Partial<Node>).cloneNode?.call &&
    (is(/Object|Number|Boolean/, value) || Symbol.iterator in value || Object.keys(value).length)
  check(
    isData,
    `save: ${name ? `"${name}"` : 'this'} is no data. Await it, or pass its text, or toFile(response)`,
  )
  if (!(Symbol.iterator in value) || is(/String]/, value)) return value

  const items = [...(value as Pairs)]
  // An object as a key would become `[object Object]`, so such a Map stays a list of pairs.
  const isRecord =
    is(/(Map|Headers|Params|FormData)]/, value) && items.every(([key]) => key !== Object(key))
  return isRecord ? group(items) : items
}

export const toJson = (data: unknown, indent?: number): string => {
  const text = JSON.stringify(data, (name, value) => toData(value, name), indent)
  check(text, 'save: expected a Blob, text or data')
  return text
}
