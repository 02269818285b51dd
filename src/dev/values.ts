// Looks at what a caller passed, without changing it.
import type { Middleware, Options } from '../client/types.js'

export const hasMethod = (value: unknown, name: string): boolean =>
  typeof (value as Record<string, unknown> | undefined)?.[name] === 'function'

/** An iterator is left alone: looking at its pairs would use them up. */
export const listHeaders = (headers: unknown): [string, unknown][] => {
  if (hasMethod(headers, 'next')) return []
  const source = Object(headers)
  return Symbol.iterator in source
    ? ([...source].filter(Array.isArray) as [string, unknown][])
    : Object.entries(source)
}

/** The content type that options set, which is empty if they remove it. */
export const typeOf = ({ headers }: Options): string | undefined =>
  listHeaders(headers)
    .filter(([name]) => /^content-type$/i.test(name))
    .map(([, value]) => (typeof value === 'string' ? value : ''))[0]

export const isVueRef = (value: unknown): boolean =>
  (value as { __v_isRef?: unknown })?.__v_isRef === true

/** Whether this is the text of a JSON object or array. */
export const isJsonText = (value: unknown): boolean => {
  try {
    return typeof value === 'string' && JSON.parse(value) instanceof Object
  } catch {
    return false
  }
}

export const isElement = (value: unknown): boolean =>
  hasMethod(value, 'getAttribute') && hasMethod(value, 'cloneNode')

/** A `use` that is no list is left for the client to reject. */
export const listOf = (use: Options['use']): Middleware[] => (Array.isArray(use) ? use : [])
