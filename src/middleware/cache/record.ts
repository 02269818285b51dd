import type { MiddlewareInit } from '../../client/types.js'
import { concat } from '../../core/body/bytes.js'
import { pipe } from '../../core/body/pipe.js'
import type { Head } from '../../core/body/rebuild.js'
import { hasStream, open, through } from '../../core/body/source.js'
import { isReadWhole, wholeResponse } from '../../core/body/whole.js'
import { readAhead } from '../read-ahead.js'

/**
 * Under `parse: false` a response may never be read. One of up to this many bytes is kept even so.
 */
const SMALL = 65_536

/**
 * Hands a response on, and gives `keep` its body if that ends within `limit` bytes. Where an add-on
 * outside reads the body, it goes at that one's pace, which sees each chunk as it comes and can
 * stop it.
 */
export const record = async (
  response: Response,
  head: Head,
  init: MiddlewareInit,
  limit: number,
  keep: (bytes: Uint8Array) => Promise<unknown>,
): Promise<Response> => {
  let chunks: Uint8Array[] = []
  let size = 0
  let whole: Uint8Array<ArrayBuffer> | undefined
  const recorded = through(open(response, init), async (chunk) => {
    size += chunk?.length ?? 0
    if (size > limit) chunks = []
    // A copy, since the caller may change or transfer its chunk.
    else if (chunk) chunks.push(new Uint8Array(chunk))
    else {
      whole = concat(chunks.splice(0))
      await keep(whole)
    }
    return chunk
  })
  const isShort = isReadWhole(init, response) && hasStream(response)
  const ahead = isShort ? limit : init.parse === false ? SMALL : -1
  const source = await readAhead(recorded, () => size > ahead, init)
  if (isShort && whole) return wholeResponse(whole, head)

  const cancel = (reason: unknown): void => {
    // A cancel makes the pending read end as if the body were whole. Without this, half a body
    // would be stored.
    size = Number.POSITIVE_INFINITY
    source.cancel(reason)
  }
  return pipe(response, { ...source, cancel }, init)
}
