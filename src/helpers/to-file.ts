import { split } from '../client/address.js'
import { headOf } from '../core/body/rebuild.js'
import { readParameters } from '../core/http/parameters.js'
import { expectResponse } from './expect-response.js'

/** Text whose characters are bytes, as UTF-8, or `undefined` if they are not that. */
const fromUtf8 = (binary: string): string | undefined => {
  try {
    return decodeURIComponent(
      binary.replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`),
    )
  } catch {
    return undefined
  }
}

const unescapeBytes = (text: string): string =>
  text.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)))

/** Mail's encoding of a word, such as `=?UTF-8?B?5oql?=`, which some servers use here too. */
const ENCODED_WORD =
  /=\?utf-8\?(?:b\?((?:[a-z\d+/]{4})*(?:[a-z\d+/]{2}==|[a-z\d+/]{3}=)?)|q\?([^?]*))\?=(?:\s+(?==\?))?/gi

/**
 * As browsers read a plain `filename`: servers send UTF-8 there unannounced, as it is or encoded.
 */
const fromPlain = (value = ''): string => {
  const bytes = unescapeBytes(value).replace(ENCODED_WORD, (_, base64, quoted) =>
    quoted ? unescapeBytes(quoted.replaceAll('_', ' ').replaceAll('=', '%')) : atob(base64 ?? ''),
  )
  return fromUtf8(bytes) ?? fromUtf8(value) ?? value
}

/** A value by RFC 8187, such as `UTF-8'en'%E2%82%AC.txt`. */
const fromExtended = (value = ''): string => {
  const [, charset, text = ''] = /^(utf-8|iso-8859-1)'[^']*'(.*)/i.exec(value) ?? []
  if (charset?.toLowerCase() !== 'utf-8') return unescapeBytes(text)
  try {
    return decodeURIComponent(text)
  } catch {
    return ''
  }
}

/** A name without folders, a drive, or what could disguise it. Dots alone are no name. */
const toBareName = (name: string): string =>
  name
    .replace(/[\p{Cc}\p{Bidi_Control}]/gu, '')
    .replace(/^.*[/\\]/s, '')
    .replace(/^\s*([a-z]:)+/i, '')
    .trim()
    .replace(/^\.+$/, '')

/** A quoted string, or else the comma at which a second header was joined to the first. */
const QUOTED_OR_JOIN =
  /"(?:\\.|[^"\\])*"?|,(?= ?((attachment|inline|form-data) *(;|,|$)|filename\*? *=))/gi

/** The names that the headers give, the best first. A name that is not quoted may hold a comma. */
const namesIn = (disposition: string): string[] =>
  disposition
    .replace(QUOTED_OR_JOIN, (found) => (found === ',' ? '\n' : found))
    .split('\n')
    .map((header) => readParameters(`;${header}`))
    .flatMap((given) => [fromExtended(given.get('filename*')), fromPlain(given.get('filename'))])

/**
 * Gives a download as a `File`, with the name that the server gave it.
 *
 * @example
 * const file = await toFile(await api.get('/export', { parse: false }))
 */
export const toFile = async (response: Response): Promise<File> => {
  expectResponse(response)
  const { headers, url } = headOf(response)
  const [, path, origin = ''] = split(url)
  const segments = origin.startsWith('data:') ? [] : path.slice(origin.length).split('/')
  const inUrl = unescapeBytes(segments.filter(Boolean).pop() ?? '')
  const name = [...namesIn(headers.get('content-disposition') ?? ''), fromUtf8(inUrl) ?? inUrl]
    .map(toBareName)
    .find(Boolean)

  const blob = await response.blob()
  return new File([blob], name ?? 'download', {
    type: blob.type,
    lastModified: Date.parse(headers.get('last-modified') ?? '') || Date.now(),
  })
}
