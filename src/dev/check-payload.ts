import { is } from '../client/kinds.js'
import type { Options } from '../client/types.js'
import { actsAsBlob, isStream } from '../core/body/request.js'
import { marksOf } from '../core/context.js'
import { hasMethod, isJsonText, isVueRef, listOf, typeOf } from './values.js'
import { type Slip, warn } from './warn.js'

/** The slip, for a value whose content JSON loses. */
const lostInJson = (value: unknown): Slip | undefined => {
  if (isVueRef(value)) return 'vueRef'
  if (is(/ (Weak)?(Map|Set)]/, value)) return 'collectionPayload'
  if (hasMethod(value, 'then')) return 'promisePayload'
  const isFile =
    is(/(Blob|File|FileList|FormData|ArrayBuffer)\b/, value) || ArrayBuffer.isView(value)
  return isFile ? 'fileInJson' : undefined
}

/**
 * Goes through a payload as `JSON.stringify` will, so a value with a `toJSON` counts as what that
 * gives.
 */
const checkJson = (payload: unknown): void => {
  try {
    JSON.stringify(payload, function (this: Record<string, unknown>, key, value) {
      const slip = actsAsBlob(this[key]) ? 'fileInJson' : lostInJson(value)
      return slip ? warn(slip) : value
    })
  } catch {
    // The call itself reports a cycle or a bigint.
  }
}

/** A middleware of the user's, which has no marks, may set the content type. */
const hasOwnMiddleware = ({ use }: Options): boolean =>
  listOf(use).some((layer) => !marksOf(layer ?? {}))

const FIELDS = /^[\w.%[\]-]+=[^\s=&][^\s&]*(&[^\s=&]+=[^\s&]*)*$/

/** One line such as `A=1` may well be a file's text, unless it is posted. */
const isFormText = (method: string, body: unknown): boolean =>
  typeof body === 'string' && (method === 'POST' || body.includes('&')) && FIELDS.test(body)

export const checkPayload = (
  method: string,
  payload: unknown,
  defaults: Options,
  options: Options,
): void => {
  if ({ ...defaults, ...options }.encode === false) return
  const body = payload ?? options.body
  const type = typeOf(options) ?? typeOf(defaults)
  const isSentAsItIs =
    payload == null ||
    is(/Buffer|Params|String|Data|File|Stream|Blob|\wArray/, payload) ||
    isStream(payload)

  if (hasMethod(payload, 'getBoundary')) warn('formDataPackage')
  else if (!isSentAsItIs && actsAsBlob(payload)) warn('foreignFile')
  else if (!isSentAsItIs) {
    checkJson(payload)
    const isRecord =
      !hasMethod(payload, 'toJSON') && !lostInJson(payload) && is(/ (Object|Array)]/, payload)
    if (isRecord && /urlencoded|form-data/i.test(type ?? '')) warn('objectAsForm')
  } else if (is(/FormData/, body)) {
    // The client's type gives way to a form's, but the call's does not.
    if (/form-data/i.test(typeOf(options) ?? '')) warn('multipartType')
  } else if (/^multipart\/form-data\W*$/i.test(typeOf(options) ?? '')) warn('multipartType')
  else if (type === undefined && ![defaults, options].some(hasOwnMiddleware)) {
    if (isJsonText(body)) warn('jsonAsText')
    else if (isFormText(method, body)) warn('formAsText')
  }
}
