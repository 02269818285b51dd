import type { Field } from './envelope.js'
import type { Sequel } from './sequel.js'

/** A field as code, such as `page.meta["next-cursor"]`. */
const toCode = ({ path }: Field): string =>
  path.reduce(
    (code, key) => code + (/^[a-z_$][\w$]*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`),
    'page',
  )

/** `nextPageToken` is mostly sent back as `pageToken`, and `next_cursor` as `cursor`. */
const parameterFor = ({ path }: Field): string =>
  `${path.at(-1)}`.replace(/^next[-_]?(.?)/, (_, first: string) => first.toLowerCase()) || 'cursor'

const toStep = (cursor: Field): string =>
  // MediaWiki's `continue` holds the parameters themselves.
  typeof cursor.value === 'object'
    ? toCode(cursor)
    : `${toCode(cursor)} && { ${JSON.stringify(parameterFor(cursor))}: ${toCode(cursor)} }`

const toTest = (flag: Field): string => (`${flag.value}` === 'false' ? '!' : '') + toCode(flag)

/** Throws if a page says that there is more, and gives no url. The message quotes no value. */
export const expectEnd = (count: number, { cursor, flag }: Sequel): void => {
  const fields = [flag, cursor].filter((field) => !!field)
  if (!fields.length) return
  const step = [flag && toTest(flag), cursor ? toStep(cursor) : '{ /* its parameters */ }']
  throw new Error(
    `paginate: page ${count} has ${fields.map(toCode).join(' and ')}, so there is more, but it gives no url. Say how the API asks for the next page, as in paginate(api, url, { next: (page) => ${step.filter(Boolean).join(' && ')} })`,
  )
}
