import { is } from '../client/kinds.js'
import { isKnownOption, isPeerOption } from './check-options.js'
import { isJsonText } from './values.js'

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null
const isFunctions = (value: unknown): boolean =>
  Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === 'function')
const oneOf =
  (...values: unknown[]) =>
  (value: unknown): boolean =>
    values.includes(value)

/** A GraphQL query is text and a search engine's is nested, so neither is taken for ours. */
const isFlat = (value: unknown): boolean =>
  is(/Params/, value) ||
  (is(/Object/, value) &&
    Object.values(value as object)
      .flat()
      .every((item) => !is(/Object/, item)))

/** For each option, whether a value is one that data would hardly have. */
const TELLS: Record<string, (value: unknown) => boolean> = {
  after: isFunctions,
  array: oneOf(true, false),
  base: oneOf(),
  body: oneOf(),
  cache: oneOf('no-store', 'no-cache', 'reload', 'force-cache'),
  credentials: oneOf('include', 'omit', 'same-origin'),
  encode: oneOf(false),
  fetch: (value) => typeof value === 'function',
  headers: (value) => isObject(value) && !Array.isArray(value),
  json: oneOf(),
  keepalive: oneOf(true),
  mode: oneOf('cors', 'no-cors', 'same-origin'),
  parse: oneOf('json', 'text', 'blob', 'arrayBuffer', 'formData', false),
  query: isFlat,
  redirect: oneOf('manual', 'error', 'follow'),
  signal: (value) => isObject(value) && 'aborted' in value,
  use: isFunctions,
}

/** Other clients' options that are ordinary names of data too. */
const EVERYDAY = /^(agent|context|env|family|prefix|transport|url)$/

/** JSON:API removes a relationship with a payload of `{ data: [{ type, id }] }`. */
const isResource = (value: unknown): boolean =>
  [value].flat().every((item) => isObject(item) && 'type' in item && 'id' in item)

const isPeersOwn = ([name, value]: [string, unknown]): boolean =>
  isPeerOption(name) && !EVERYDAY.test(name) && !isResource(value)

/**
 * Whether a payload holds nothing but options, and at least one that is unmistakable. axios and ky
 * take DELETE's options in this place, so there theirs count too.
 */
export const looksLikeOptions = (payload: unknown, method: string): boolean => {
  const fields = is(/Object/, payload) ? Object.entries(payload as object) : []
  const isDelete = method === 'DELETE'
  const isTelling = ([name, value]: [string, unknown]): boolean =>
    !!TELLS[name]?.(value) || (isDelete && isPeersOwn([name, value]))
  return (
    fields.every(([name]) => Object.hasOwn(TELLS, name) || (isDelete && isKnownOption(name))) &&
    fields.some(isTelling)
  )
}

/**
 * Whether a payload is ky's `{ json }` or fetch's `{ body }`. A comment's `{ body: 'Hi' }` is not.
 */
export const looksWrapped = (payload: unknown): boolean => {
  const [[name, value] = [], ...others] = is(/Object/, payload)
    ? Object.entries(payload as object)
    : []
  return !others.length && /^(json|body)$/.test(`${name}`) && (isObject(value) || isJsonText(value))
}
