// A page's envelope is all that stands around its items: its own fields, and those of the objects
// that are there for paging. An item may have any field at all, so none is ever looked at.
import { is } from '../../client/kinds.js'

type Fields = Record<string, unknown>

export interface Field {
  /** In lower case, with letters alone and no namespace: `@odata.nextLink` is `nextlink`. */
  name: string
  /** The keys that lead to it from the page. */
  path: string[]
  value: unknown
  /** The object that has it. */
  holder: Fields
}

/** The names of objects that are there for paging. */
const FOR_PAGING =
  /^(\w*meta(data)?|\w*pagina\w+|pag(e|es|er|ing)|(page|result|list)?info|links?|urls|cursors?|view|additionaldata)$/

const DEEPEST = 5

const isRecord = (value: unknown): value is Fields => is(/ Object]/, value)

const nameOf = (key: string): string =>
  key
    .toLowerCase()
    .replace(/[^a-z]/g, '')
    .replace(/^(odata|hydra)/, '')

/** Whether a field is a list of data, and no list of links. */
export const isList = ({ name, value }: Field): boolean =>
  Array.isArray(value) && !FOR_PAGING.test(name)

const ownFields = (holder: Fields, path: string[]): Field[] =>
  path.length < DEEPEST
    ? Object.entries(holder).map(([key, value]) => ({
        name: nameOf(key),
        path: [...path, key],
        value,
        holder,
      }))
    : []

/** The field, and if it is there for paging, all that it holds. */
const withInsides = (field: Field): Field[] =>
  FOR_PAGING.test(field.name) && isRecord(field.value)
    ? [field, ...ownFields(field.value, field.path).flatMap(withInsides)]
    : [field]

/**
 * A page with no items of its own may wrap the listing, as `{ tracks: { items, next } }` does. If
 * several objects in it hold lists, they are items themselves.
 */
export const envelopeOf = (page: unknown, path: string[] = []): Field[] => {
  const own = isRecord(page) ? ownFields(page, path) : []
  const fields = own.flatMap(withInsides)
  if (own.some((field) => isList(field) && (field.value as unknown[]).length)) return fields
  const listings = own
    .filter(({ name }) => !FOR_PAGING.test(name))
    .map(({ value, path }) => envelopeOf(value, path))
    .filter((inner) => inner.some(isList))
  return [...fields, ...(listings.length === 1 ? listings.flat() : [])]
}
