// Reads a caller's record as fields, and refuses what can't be one.
import { is } from '../../client/kinds.js'
import { actsAsBlob, isStream } from '../../core/body/request.js'
import { check } from '../../core/check.js'
import { type Field, flatten, isNested, toText } from './flatten.js'

const membersOf = (value: unknown): Record<PropertyKey, unknown> => Object(value)
const isBytes = (value: unknown): boolean => ArrayBuffer.isView(value) || is(/ArrayBuffer/, value)
const isBlob = (value: unknown): boolean => is(/(Blob|File)\b/, value) || actsAsBlob(value)

/** React Native's `{ uri, name, type }`, which stands for a file on the device. */
const isOnDevice = (value: unknown): boolean => {
  const { uri, name, type } = membersOf(value)
  const isLocal = /^(file|content|ph|assets-library):/.test(typeof uri === 'string' ? uri : '')
  const hasType = typeof uri === 'string' && typeof type === 'string' && type.includes('/')
  return takesUris() ? hasType || (isLocal && !!name) : isLocal && hasType
}
export const takesUris = (): boolean =>
  !!globalThis.FormData && ('getParts' in FormData.prototype || !('entries' in FormData.prototype))

/**
 * What `toJSON` gives, which is how a model hides its secrets. A value with a text of its own, such
 * as a date or a decimal, keeps that, unless the text is only a dump of its fields.
 */
const shownOf = (value: unknown): unknown => {
  const { toJSON } = membersOf(value)
  if (typeof toJSON !== 'function' || isBytes(value) || isBlob(value)) return value
  return isNested(value) || `${value}`.includes('{') ? toJSON.call(value) : value
}

/** A file, or text. */
export const toSendable = (given: unknown): unknown => {
  const value = shownOf(given)
  if (isBytes(value)) return new Blob([value as BlobPart])
  return value == null || isNested(value) ? value : toText(value)
}

/**
 * A value with one of these methods is a promise, a stream, an emitter, an element or a form, and
 * can't be a field.
 */
const OF_NO_DATA = ['then', 'pipe', 'emit', 'cloneNode', 'append']

/** What a value holds, if it is data. Anything else that isn't a file or text is refused. */
const open = (value: unknown, name: string): object | false => {
  if (isBytes(value) || isBlob(value) || isOnDevice(value)) return false
  const hasInsides =
    isStream(value) || OF_NO_DATA.some((method) => typeof membersOf(value)[method] === 'function')
  check(
    !/function|symbol/.test(typeof value) && !hasInsides,
    `${name} can't be sent as a field. A file must be a Blob, such as Node's fs.openAsBlob() gives`,
  )
  const isDate = typeof membersOf(value).toISOString === 'function'
  check(!isDate || (value as Partial<Date>).toJSON?.() !== null, `${name} is an invalid date`)
  if (!isNested(value)) return false
  if (is(/ Map]/, value)) return Object.fromEntries(value as Map<string, unknown>)
  if (Symbol.iterator in value) return [...(value as Iterable<unknown>)]
  check(is(/ (Object|Module)]/, value), `${name} can't be sent as a field`)
  return value
}

export const fieldsOf = (record: object): Field[] => {
  // Where each object was last met, and what it holds: an iterator tells that only once.
  const met = new Map<unknown, [name: string, inside: object]>()
  const look = (value: unknown, name: string): object | false => {
    if (value == null) return false
    const [outer, known] = met.get(value) ?? []
    check(outer === undefined || (outer && !name.startsWith(`${outer}[`)), `${name} holds itself`)
    // The top record is never refused, even if it has a field such as `then` or `append`.
    const shown = known ?? shownOf(value)
    const inside =
      known ?? (name || is(/Map/, shown) || shown !== record ? open(shown, name) : record)
    check(name || inside, "The record's toJSON gives no record")
    // Bracket notation has no escape, so such a key would come back as other keys.
    check(
      Array.isArray(inside) ||
        Object.keys(inside).every((key) => key && !(name && /[[\]]/.test(key))),
      `${name || 'The record'} has a key that is empty or holds a bracket`,
    )
    if (inside) met.set(value, [name, inside])
    return inside
  }
  const isEmpty = (value: unknown, name: string): boolean => {
    const inside = look(value, name)
    return inside
      ? Object.entries(inside).every(([key, item]) => isEmpty(item, `${name}[${key}]`))
      : shownOf(value) == null
  }
  // An item that leaves no field takes no index. A gap would make a parser read the list as a
  // record.
  return flatten(record, (value, name) => {
    const inside = look(value, name)
    return Array.isArray(inside)
      ? inside.filter((item, index) => !isEmpty(item, `${name}[${index}]`))
      : inside
  })
}
