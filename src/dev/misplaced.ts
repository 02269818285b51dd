import { is } from '../client/kinds.js'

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
