import type { Middleware } from '../../client/types.js'
import { concat } from '../../core/body/bytes.js'
import { pipe } from '../../core/body/pipe.js'
import { headOf } from '../../core/body/rebuild.js'
import { open, through } from '../../core/body/source.js'
import { asBodyReader } from '../../core/context.js'
import { fromMark, fromMarkup, fromType, PRESCAN } from '../../core/http/sniff.js'
import { shareable } from '../../core/shareable.js'
import { readAhead } from '../read-ahead.js'
import { type Convert, insistOnUtf8, toUtf8, toUtf8UnlessItIs } from './convert.js'

// An event stream is UTF-8 by definition, and may stay silent for long.
const TEXT_TYPE =
  /^(;|$|text\/(?!event-stream)|[^;]*[/+](xml|(x-)?(nd)?jsonl?|x-amz-json-[\d.]+) *([;,]|$))/i
const JSON_TYPE = /^[^;]*json/i
const UNLIKE_ASCII = /^(utf-16|iso-2022)/
const GIVE_A_FALLBACK = "Give a fallback, as in charset('windows-1252')"
const CHARSET_PARAMETER = /; *charset *= *["']?[^"'; ]*["']?/gi

/**
 * Reads text that is not UTF-8. `fallback` is the charset of a body that declares none.
 *
 * @example
 * const csv = await api.get('/export', { use: [charset('windows-1252')] })
 */
export const charset = (fallback?: string): Middleware => {
  // This throws at once for a label that is misspelt.
  const assumed = fallback === undefined ? undefined : new TextDecoder(fallback).encoding

  return shareable<Middleware>(async (url, init, next) => {
    const response = await next(url, asBodyReader(init))
    const head = headOf(response)
    const { headers } = head
    const type = headers.get('content-type') ?? ''
    const wantsBytes = init.parse === 'blob' || init.parse === 'arrayBuffer'
    if ((wantsBytes && !type) || !TEXT_TYPE.test(type) || !globalThis.TextDecoder) return response

    if (response.body === null) return response

    const declared = fromType(type)
    const mayBeHtml = /^$|^[^;]*html/i.test(type)
    const mayBeMarkup = !declared && (mayBeHtml || /^[^;]*xml/i.test(type))
    // Bytes that are not UTF-8 fail the call, but not in an HTTP error, whose text is better
    // garbled than lost, and not if nobody reads them as text.
    const mustBeValid = response.ok && !wantsBytes && (!!type || init.parse !== false)

    let start: Uint8Array = new Uint8Array()
    let encoding: string | undefined
    let convert: Convert | undefined
    const converted = through(open(response, init), (chunk) => {
      if (convert) return convert(chunk ?? new Uint8Array(), !chunk)
      start = concat([start, chunk ?? new Uint8Array()])
      // Wait for more bytes only if they could tell the charset. A byte-order mark starts at 0xEF
      // or above, and markup with `<` or a space.
      const first = start[0] ?? 0xef
      const isMarkup = mayBeMarkup && (!!type || first === 0x3c || first <= 0x20)
      if (chunk && start.length < (isMarkup ? PRESCAN : first >= 0xef ? 3 : 1))
        return new Uint8Array()

      const stated =
        fromMark(start) ??
        declared ??
        (isMarkup ? fromMarkup(start.subarray(0, PRESCAN), mayBeHtml) : undefined)
      encoding = stated ?? assumed
      if (!encoding && mustBeValid) convert = insistOnUtf8(GIVE_A_FALLBACK)
      else if (!encoding || encoding === 'utf-8') convert = (bytes) => bytes
      else if (!stated && JSON_TYPE.test(type) && !UNLIKE_ASCII.test(encoding))
        convert = toUtf8UnlessItIs(encoding)
      else convert = toUtf8(encoding)
      return convert(start, !chunk)
    })

    const source = await readAhead(converted, () => !!convert, init)
    const isChanged = !convert || (encoding && encoding !== 'utf-8')
    if (isChanged) {
      headers.set(
        'content-type',
        `${type.replace(CHARSET_PARAMETER, '') || 'text/plain'}; charset=utf-8`,
      )
      headers.delete('content-length')
    }
    return pipe(response, source, init, isChanged ? head : undefined)
  }, `charset ${assumed}`)
}
