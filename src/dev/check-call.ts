import { readArguments } from '../client/read-arguments.js'
import type { Options } from '../client/types.js'
import { is } from '../shared/is.js'
import { looksLikeOptions } from './misplaced.js'
import { type Slip, warn } from './warn.js'

/** Other clients' options. */
const FOREIGN: Record<string, Slip> = {
  params: 'params',
  searchParams: 'params',
  json: 'json',
  data: 'data',
  baseURL: 'baseURL',
  baseUrl: 'baseURL',
  prefixUrl: 'baseURL',
}

const hasMethod = (value: unknown, name: string): boolean =>
  typeof (value as Record<string, unknown> | undefined)?.[name] === 'function'

/** An iterator is left alone: looking at its pairs would use them up. */
const listHeaders = (headers: unknown): [string, unknown][] => {
  if (hasMethod(headers, 'next')) return []
  const source = Object(headers)
  return Symbol.iterator in source
    ? ([...source].filter(Array.isArray) as [string, unknown][])
    : Object.entries(source)
}

const hasFormType = ({ headers }: Options): boolean =>
  listHeaders(headers).some(
    ([name, value]) =>
      /^content-type$/i.test(name) &&
      typeof value === 'string' &&
      /urlencoded|form-data/i.test(value),
  )

/** Checks a client's or a call's options. */
export const checkOptions = (options: Options): void => {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && Object.hasOwn(FOREIGN, name)) warn(FOREIGN[name] as Slip)
  }
  const values = [options.headers, ...listHeaders(options.headers).map(([, value]) => value)]
  if (values.some((value) => typeof value === 'function')) warn('functionAsHeaders')
}

const checkPayload = (payload: unknown, defaults: Options, options: Options): void => {
  if ({ ...defaults, ...options }.encode === false || hasMethod(payload, 'toJSON')) return
  if (is(payload, / (Weak)?(Map|Set)]/)) warn('collectionPayload')
  else if (hasMethod(payload, 'then')) warn('promisePayload')
  else if (hasMethod(payload, 'getBoundary')) warn('formDataPackage')
  else if (is(payload, / (Object|Array)]/) && !(Symbol.asyncIterator in (payload as object))) {
    const hasOwnType = listHeaders(options.headers).some(([name]) => /^content-type$/i.test(name))
    if (hasFormType(hasOwnType ? options : defaults)) warn('objectAsForm')
  }
}

/** Checks a call's arguments, and leaves them as they are. */
export const checkCall = (name: string, defaults: Options, args: unknown[]): void => {
  const method = name.toLowerCase()
  if (method === 'extend' || method === 'create') {
    warn('extend')
    return
  }
  const [first, second] = args
  const [target, payload, options] = readArguments([...args], name)

  if (is(first, /Request]/) || (globalThis.Request && first instanceof Request))
    warn('requestAsUrl')
  // Elsewhere an array in first place is a payload, unless another payload follows it.
  else if (Array.isArray(first) && (/^(get|head)$/.test(method) || args.length > 2))
    warn('arrayAsUrl')
  // `delete(undefined, options)` is the way to give options and no url.
  else if (
    method === 'delete' &&
    args.length > 0 &&
    first == null &&
    (args.length > 2 || second == null)
  )
    warn('missingId')

  const hasOptions = args.length > (first === target ? 2 : 1)
  if (!hasOptions && looksLikeOptions(payload)) warn('misplacedOptions')
  // The habit of axios and ky.
  if (
    !hasOptions &&
    method === 'delete' &&
    /^(params|searchParams)$/.test(`${Object.keys(Object(payload))}`)
  )
    warn('misplacedOptions')
  checkPayload(payload, defaults, options)
  checkOptions(options)
}
