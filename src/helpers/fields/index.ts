import { is } from '../../client/kinds.js'
import { check, checkOptions } from '../../core/check.js'
import { type ArrayStyle, checkStyle, isNested, spell } from './flatten.js'
import { fieldsOf, takesUris, toSendable } from './read.js'
import { type Form, offerRestyle } from './restyle.js'

/** Remembers which fields a form was made of, for `fetchlet/typed`. It exists in types alone. */
export interface MadeOf<Fields> {
  '~Fields'?: Fields
}

export interface FieldOptions {
  /** How a list is spelled. Default: `'brackets'`, or what a typed client was told. */
  arrays?: ArrayStyle | undefined
}

/**
 * Fills a form. With no style stated it notes its lists, for a typed client to spell its own way.
 */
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
    (isNested(record) || 'toJSON' in Object(record)) &&
      is(/Object|Map/, record) &&
      !is(/Data|Params|Blob|URL/, record),
    'Expected a record of fields. For one that may be missing, write record ?? {}',
  )
  const fields = fieldsOf(record)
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

/**
 * Makes `URLSearchParams` of nested data, for a query or a url-encoded body.
 *
 * @example
 * await api.get('/books', { query: params({ filter: { owner: 7 } }) }) // ?filter[owner]=7
 */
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

/**
 * Makes `FormData` of nested data that may hold files, or of a `<form>`.
 *
 * @example
 * await api.post('/users', form({ user: { name: 'Ada', photo: file } }))
 */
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
