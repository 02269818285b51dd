import { is } from '../client/kinds.js'
import { readArguments } from '../client/read-arguments.js'
import type { Options } from '../client/types.js'
import { isStream } from '../core/body/request.js'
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

/** The client's options, fetch's, and those of the runtimes that read them unseen. */
const KNOWN =
  /^(after|array|base|encode|fetch|parse|query|use|retry|timeout|body|cache|credentials|duplex|headers|integrity|keepalive|mode|priority|redirect|referrer|referrerPolicy|signal|window|agent|cf|dispatcher|next)$/

const PARSES: unknown[] = ['json', 'text', 'blob', 'arrayBuffer', 'formData', 'bytes', false]

const isElement = (value: unknown): boolean =>
  hasMethod(value, 'getAttribute') && hasMethod(value, 'cloneNode')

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

/** The content type that options set, which is empty if they remove it. */
const typeOf = ({ headers }: Options): string | undefined =>
  listHeaders(headers)
    .filter(([name]) => /^content-type$/i.test(name))
    .map(([, value]) => (typeof value === 'string' ? value : ''))[0]

/** Checks a client's or a call's options. */
export const checkOptions = (options: Options): void => {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && Object.hasOwn(FOREIGN, name)) warn(FOREIGN[name] as Slip)
  }
  if (options.parse != null && !PARSES.includes(options.parse)) warn('unknownParse')
  const values = [options.headers, ...listHeaders(options.headers).map(([, value]) => value)]
  if (values.some((value) => typeof value === 'function')) warn('functionAsHeaders')
}

const checkPayload = (payload: unknown, defaults: Options, options: Options): void => {
  if ({ ...defaults, ...options }.encode === false || hasMethod(payload, 'toJSON')) return
  if (is(/ (Weak)?(Map|Set)]/, payload)) warn('collectionPayload')
  else if (hasMethod(payload, 'then')) warn('promisePayload')
  else if (hasMethod(payload, 'getBoundary')) warn('formDataPackage')
  else if (is(/FormData/, payload ?? options.body)) {
    // The client's type gives way to a form's, but the call's does not.
    if (/form-data/i.test(typeOf(options) ?? '')) warn('multipartType')
  } else if (is(/ (Object|Array)]/, payload) && !is(/Blob|URL/, payload) && !isStream(payload)) {
    if (/urlencoded|form-data/i.test(typeOf(options) ?? typeOf(defaults) ?? ''))
      warn('objectAsForm')
  } else if (/^multipart\/form-data\W*$/i.test(typeOf(options) ?? '')) warn('multipartType')
}

/** Checks a call's arguments, and leaves them as they are. It names their options if it knows none. */
export const checkCall = (name: string, defaults: Options, args: unknown[]): string[] => {
  const method = name.toLowerCase()
  if (/^(extend|create|use)$/.test(method)) {
    warn(method === 'use' ? 'use' : 'extend')
    return []
  }
  const [first, second] = args
  const [target, payload, options] = readArguments([...args], name)

  if (isElement(first) || isElement(payload)) warn('element')
  else if (is(/Request]/, first) || (globalThis.Request && first instanceof globalThis.Request))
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

  const names = is(/Object/, options) && !isElement(options) ? Object.keys(options) : []
  return names.some((name) => KNOWN.test(name) || Object.hasOwn(FOREIGN, name)) ? [] : names
}
