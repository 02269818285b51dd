// What the tiny tier would get wrong in a call's arguments, and the full client gets right.
import { split } from '../../client/address.js'
import { is } from '../../client/kinds.js'
import type { Arguments } from '../../client/read-arguments.js'
import type { MiddlewareInit, Options } from '../../client/types.js'
import { buildUrl } from '../../client/url.js'
import { isStream } from '../../core/body/request.js'
import { isHomeHoweverSpelt } from '../../core/http/origins.js'
import { requestOf } from '../check-response.js'
import { hasMethod, listHeaders, typeOf } from '../values.js'
import { warnOfLack } from './advice.js'

/** A `URL`, or another object with a text of its own, is sent as that text by both tiers. */
const isPlain = (value: unknown): boolean =>
  value !== Object(value) ||
  (!Array.isArray(value) &&
    !hasMethod(value, 'toISOString') &&
    hasMethod(value, 'toString') &&
    !`${value}`.startsWith('[object '))

/** Checks a client's or a call's options. */
export const checkTinyOptions = ({ use, body, query, headers }: Options): void => {
  if (use != null) warnOfLack('use')
  if (body != null) warnOfLack('body')
  if (query && (Symbol.iterator in Object(query) || !Object.values(query).every(isPlain)))
    warnOfLack('query')
  if (listHeaders(headers).some(([, value]) => value == null)) warnOfLack('nullishHeader')
}

const isLookalike = (value: unknown): boolean =>
  is(/ Object]/, value) &&
  !is(/Blob|Data|URL/, value) &&
  !['arrayBuffer', 'getBoundary'].some((name) => hasMethod(value, name)) &&
  ['slice', 'append', 'replace'].some((name) => hasMethod(value, name))

/** Whether the client's content type differs from the one that the payload needs. */
const spoilsPayload = (type: string, payload: unknown): boolean => {
  if (is(/FormData/, payload)) return true
  if (is(/Params/, payload)) return !/urlencoded/i.test(type)
  if (is(/Blob|File/, payload)) return ![type, ''].includes((payload as Blob).type)
  return is(/ (Object|Array)]/, payload) && /\+json|json-\d/i.test(type)
}

export const checkTinyCall = (
  name: string,
  defaults: Options,
  [first]: unknown[],
  [, payload, options]: Arguments,
): void => {
  if (name !== name.toLowerCase()) warnOfLack(/^[A-Z-]+$/.test(name) ? 'upperCase' : 'noMethod')
  if (is(/Big|Num/, first) && /^(get|head|delete)$/i.test(name)) warnOfLack('id')
  checkTinyOptions(options)

  if ({ ...defaults, ...options }.encode === false) return
  if (isStream(payload)) warnOfLack('stream')
  else if (isLookalike(payload) || isLookalike(first)) warnOfLack('lookalike')
  const type = typeOf(options) === undefined && typeOf(defaults)
  if (type && spoilsPayload(type, payload)) warnOfLack('clientType')
}

const HARMLESS = /^(accept(-\w+)?|content-type|user-agent)$/i

const hasSecrets = ({ headers, query }: Options): boolean =>
  listHeaders(headers).some(([name]) => !HARMLESS.test(name)) ||
  Object.values(query ?? {}).some((value) => value != null)

/** Checks the request that the tiny tier has made of a call's `target`. */
export const checkTinyRequest = (
  url: string,
  init: MiddlewareInit,
  target: string | URL,
  defaults: Options,
): void => {
  const right = buildUrl({}, { base: init.base } as MiddlewareInit, target, {})
  const hasQuery = Object.keys({ ...defaults.query, ...init.query }).length > 0
  if (split(url)[1] !== split(right)[1] || (url.includes('#') && hasQuery)) warnOfLack('join')
  else if (hasSecrets(defaults) && !isHomeHoweverSpelt(url, defaults.base))
    warnOfLack('otherOrigin', requestOf(url, init))
  if (init.headers.has('content-length') && !isStream(init.body)) warnOfLack('contentLength')
}
