import { is } from '../client/kinds.js'
import { check } from '../core/check.js'

/** Remembers which fields a form was made of, for `fetchlet/typed`. It exists in types alone. */
export interface MadeOf<Fields> {
  '~Fields'?: Fields
}

type Field = [name: string, value: string | Blob]

/** An object whose text is more than `[object Tag]` is a value, as in a query. */
const isNested = (value: unknown): value is object =>
  typeof value === 'object' &&
  !!value &&
  (Array.isArray(value) ||
    (!is(/Blob|File/, value) &&
      (typeof value.toString !== 'function' || /^\[object /.test(`${value}`))))

function* flatten(name: string, value: unknown, above: unknown[]): Generator<Field> {
  const refuse = (isRight: unknown, why: string): void =>
    check(isRight, `${name || 'The record'} ${why}`)
  refuse(
    !/function|symbol/.test(typeof value) && !is(/Promise|Weak|Stream|FormData|Params/, value),
    "can't be sent as a field",
  )
  refuse(!above.includes(value), 'holds itself')
  if (value == null) return

  if (is(/Date/, value)) {
    refuse((value as Date).toJSON(), 'is an invalid date')
    yield [name, (value as Date).toJSON()]
  } else if (ArrayBuffer.isView(value) || is(/ArrayBuffer/, value)) {
    yield [name, new Blob([value as BlobPart])]
  } else if (!isNested(value)) {
    yield [name, is(/Blob|File/, value) ? (value as Blob) : `${value}`]
  } else if (Symbol.iterator in value && !is(/Map/, value)) {
    const items = [...(value as Iterable<unknown>)].filter((item) => item != null)
    // Without indices, a parser can't tell where one nested item ends.
    const needsIndex = items.some(isNested)
    for (const [index, item] of items.entries())
      yield* flatten(`${name}[${needsIndex ? index : ''}]`, item, [...above, value])
  } else {
    for (const [key, item] of is(/Map/, value)
      ? (value as Map<string, unknown>)
      : Object.entries(value)) {
      // Bracket notation has no escape, so such a key would come back as other keys.
      refuse(
        key !== '' && (!name || !/[[\]]/.test(key)),
        'has a key that is empty or holds a bracket',
      )
      yield* flatten(name ? `${name}[${key}]` : key, item, [...above, value])
    }
  }
}

const fieldsOf = (record: object): Field[] => {
  check(
    isNested(record) && is(/Object|Map/, record) && !is(/Data|Params/, record),
    'Expected a record of fields',
  )
  return [...flatten('', record, [])]
}

/** Nested data in bracket notation, for a query or a url-encoded body. */
export const params = <Fields extends object>(record: Fields): URLSearchParams & MadeOf<Fields> => {
  const made = new URLSearchParams()
  for (const [name, value] of fieldsOf(record)) {
    check(typeof value === 'string', `${name} is a file: use form()`)
    made.append(name, value as string)
  }
  return made
}

/** Nested data in bracket notation, with files, for a multipart body. */
export const form = <Fields extends object>(record: Fields): FormData & MadeOf<Fields> => {
  const made = new FormData()
  for (const [name, value] of fieldsOf(record)) made.append(name, value)
  return made
}
