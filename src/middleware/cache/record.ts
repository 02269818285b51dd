import type { MiddlewareInit } from '../../client/types.js'
import { readAhead } from '../../shared/body/read-ahead.js'
import { respond } from '../../shared/body/respond.js'
import { hasStream, join, open, through } from '../../shared/body/source.js'

/** Hands a response on, and gives `keep` its body if that ends within `limit` bytes. */
export const record = async (
  response: Response,
  init: MiddlewareInit,
  limit: number,
  keep: (bytes: Uint8Array) => Promise<unknown>,
): Promise<Response> => {
  if (Number(response.headers.get('content-length')) > limit) return response
  if (!hasStream(response)) {
    // There is no body, or fetch has no streams and holds all of it already.
    const buffer = await response
      .clone()
      .arrayBuffer()
      .catch(() => {})
    if (buffer && buffer.byteLength <= limit) await keep(new Uint8Array(buffer))
    return response
  }

  let chunks: Uint8Array[] = []
  let size = 0
  const recorded = through(open(response), async (chunk) => {
    size += chunk?.length ?? 0
    if (size > limit) chunks = []
    // A copy, since the caller may change or transfer its chunk.
    else if (chunk) chunks.push(new Uint8Array(chunk))
    else await keep(join(chunks.splice(0)))
    return chunk
  })
  const source = await readAhead(recorded, () => size > limit, init)
  const cancel = (reason: unknown): void => {
    // A cancel ends the read that is under way as if the body were whole.
    size = Number.POSITIVE_INFINITY
    source.cancel(reason)
  }
  return respond(response, { ...source, cancel }, init.signal)
}
