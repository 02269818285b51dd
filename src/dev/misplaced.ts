import { is } from '../client/kinds.js'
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

/** Whether a payload holds nothing but options, and at least one that is unmistakable. */
export const looksLikeOptions = (payload: unknown): boolean => {
  const fields = is(/Object/, payload) ? Object.entries(payload as object) : []
  return (
    fields.every(([name]) => Object.hasOwn(TELLS, name)) &&
    fields.some(([name, value]) => TELLS[name]?.(value))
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
