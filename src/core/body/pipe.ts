import type { Options } from '../../client/types.js'
import { abortable, type Signal } from '../abort.js'
import { fromBytes, readAll } from './bytes.js'
import { type Head, isBodiless, rebuild } from './rebuild.js'
import { hasStream, isRelayed, type Source, type Streaming } from './source.js'
import { standIn } from './stand-in.js'
import { wrapBody } from './wrap.js'

/**
 * A response like `original` whose body comes from `source`, and ends with the reason if `signal`
 * aborts.
 */
export const pipeStream = (
  original: Streaming,
  source: Source,
  signal: Signal,
  head: Head = original,
): Response =>
  wrapBody(original, source, { race: (read) => abortable(read(), signal), head, standIn })

/**
 * A response like `original` whose body is what `source` makes of the original's. Steps that change
 * the bytes give a new `head`. A body that is not relayed passes the steps now.
 */
export const pipe = async (
  original: Response,
  source: Source,
  init: Options,
  head?: Head,
): Promise<Response> => {
  const { signal } = init
  if (isRelayed(original, init)) return pipeStream(original, source, signal, head)
  // A body that is no web stream, such as node-fetch's, can't be read here, so it passes untouched.
  if (original.body && !hasStream(original) && !isBodiless(original.status)) return original
  try {
    const bytes = await abortable(readAll(source), signal)
    return head ? fromBytes(bytes, head) : original
  } catch (error) {
    source.cancel(error)
    // An HTTP error must reach the caller even if its body fails, so it goes on without one.
    if (original.ok) throw error
    return rebuild(null, original)
  }
}
