import { is } from '../../client/kinds.js'
import { isStream } from '../../core/body/request.js'
import { check, checkOptions } from '../../core/check.js'
import { type ArrayStyle, checkStyle, flatten, isNested, spell, toText } from './flatten.js'
import { type Form, offerRestyle } from './restyle.js'
import type { MadeOf } from './types.js'

export interface FieldOptions {
  /** How a list is spelled. Default: `'brackets'`, or what a typed client was told. */
  arrays?: ArrayStyle | undefined
}

const membersOf = (value: unknown): Record<PropertyKey, unknown> => Object(value)
const isBytes = (value: unknown): boolean => ArrayBuffer.isView(value) || is(/ArrayBuffer/, value)
const isBlob = (value: unknown): boolean => is(/(Blob|File)\b/, value)

/** React Native's `{ uri, name, type }`, which stands for a file on the device. */
const isOnDevice = (value: unknown): boolean => {
  const { uri, name, type } = membersOf(value)
  const isLocal = /^(file|content|ph|assets-library):/.test(typeof uri === 'string' ? uri : '')
  const hasType = typeof uri === 'string' && typeof type === 'string' && type.includes('/')
  return takesUris() ? hasType || (isLocal && !!name) : isLocal && hasType
}
const takesUris = (): boolean =>
  !!globalThis.FormData && ('getParts' in FormData.prototype || !('entries' in FormData.prototype))

/** A file, or text. */
const toSendable = (value: unknown): unknown => {
  if (isBytes(value)) return new Blob([value as BlobPart])
  return value == null || isNested(value) ? value : toText(value)
}

/** Methods that give away a promise, a stream, an emitter, an element or a form. */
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

/** Fills a form. With no style stated it notes its lists, for a typed client to spell its own way. */
const addFields = <Made extends object>(
  made: Made,
  record: object,
  options: FieldOptions,
  add: (name: string, value: unknown) => void,
): Made => {
  // A number is the index that `records.map(form)` passes.
  if (typeof options !== 'number') checkOptions('params or form', options)
  const { arrays } = options
  checkStyle(arrays)
  check(
    isNested(record) && is(/Object|Map/, record) && !is(/Data|Params|Blob/, record),
    'Expected a record of fields',
  )
  // Where each object was last met, and what it holds: an iterator tells that only once.
  const met = new Map<unknown, [name: string, inside: object]>()
  const fields = flatten(record, (value, name) => {
    if (value == null) return false
    const [outer, known] = met.get(value) ?? []
    check(outer === undefined || (outer && !name.startsWith(`${outer}[`)), `${name} holds itself`)
    // The record itself is data, whatever its fields are named.
    const inside = known ?? (name || is(/Map/, value) ? open(value, name) : record)
    // Bracket notation has no escape, so such a key would come back as other keys.
    check(
      Array.isArray(inside) ||
        Object.keys(inside).every((key) => key && !(name && /[[\]]/.test(key))),
      `${name || 'The record'} has a key that is empty or holds a bracket`,
    )
    if (inside) met.set(value, [name, inside])
    return inside
  })
  for (const [field, value] of fields) {
    const sendable = Array.isArray(value) ? value.map(toSendable) : toSendable(value)
    const [name, items] = spell([field, sendable], arrays ?? 'brackets')
    for (const item of [items].flat()) if (item != null) add(name, item)
  }
  const lists = fields
    .filter(([, value]) => Array.isArray(value) && value.length)
    .map(([name]) => name)
  return arrays || !lists.length ? made : (offerRestyle(made as Form, lists) as Made)
}

/** Nested data in bracket notation, for a query or a url-encoded body. */
export const params = <Fields extends object>(
  record: Fields,
  options: FieldOptions = {},
): URLSearchParams & MadeOf<Fields> => {
  const made = new URLSearchParams()
  return addFields(made, record, options, (name, value) => {
    check(!isNested(value), `${name} is a file: use form()`)
    made.append(name, value as string)
  })
}

/** Whether this platform's forms take a file. They would turn another's into `[object File]`. */
const isTaken = (file: unknown): boolean => {
  if (takesUris()) return true
  const probe = new FormData()
  probe.append('file', file as Blob)
  return typeof probe.get('file') !== 'string'
}

/** Nested data in bracket notation, with files, for a multipart body. Or the fields of a `<form>`. */
export const form = <Fields extends object>(
  record: Fields,
  options: FieldOptions = {},
): FormData & (Fields extends { requestSubmit: unknown } ? unknown : MadeOf<Fields>) => {
  if (is(/HTMLFormElement/, record)) return new FormData(record as never) as never
  const made = new FormData()
  return addFields(made, record, options, (name, value) => {
    check(
      !isNested(value) || isTaken(value),
      `${name} is a file that this platform's FormData can't send`,
    )
    made.append(name, value as Blob)
  }) as never
}
