import { marksOf } from '../client/context.js'
import { is } from '../client/kinds.js'
import type { Options } from '../client/types.js'
import { isStream } from '../core/body/request.js'
import { hasMethod, isJsonText, isVueRef, typeOf } from './values.js'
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
    JSON.stringify(payload, (_, value) => {
      const slip = lostInJson(value)
      return slip ? warn(slip) : value
    })
  } catch {
    // The call itself reports a cycle or a bigint.
  }
}

/** A middleware of the user's, which has no marks, may set the content type. */
const hasOwnMiddleware = ({ use }: Options): boolean =>
  Array.isArray(use) && use.some((layer) => !marksOf(layer ?? {}))

export const checkPayload = (payload: unknown, defaults: Options, options: Options): void => {
  if ({ ...defaults, ...options }.encode === false) return
  const body = payload ?? options.body
  const type = typeOf(options) ?? typeOf(defaults)
  const isSentAsItIs =
    payload == null ||
    is(/Buffer|Params|String|Data|File|Stream|Blob|\wArray/, payload) ||
    isStream(payload)

  if (hasMethod(payload, 'getBoundary')) warn('formDataPackage')
  else if (!isSentAsItIs) {
    checkJson(payload)
    const isRecord =
      !hasMethod(payload, 'toJSON') && !lostInJson(payload) && is(/ (Object|Array)]/, payload)
    if (isRecord && /urlencoded|form-data/i.test(type ?? '')) warn('objectAsForm')
  } else if (is(/FormData/, body)) {
    // The client's type gives way to a form's, but the call's does not.
    if (/form-data/i.test(typeOf(options) ?? '')) warn('multipartType')
  } else if (/^multipart\/form-data\W*$/i.test(typeOf(options) ?? '')) warn('multipartType')
  else if (type === undefined && isJsonText(body) && ![defaults, options].some(hasOwnMiddleware))
    warn('jsonAsText')
}
