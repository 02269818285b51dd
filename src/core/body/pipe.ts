import { abortable, type Signal } from '../abort.js'
import { fromBytes, readAll } from './bytes.js'
import { type Head, isBodiless, rebuild } from './rebuild.js'
import { respond } from './respond.js'
import { hasStream, type Source, type Streaming, watch } from './source.js'
import { standIn } from './stand-in.js'

/** As fetch does, this frees the connection of a body that was dropped unread. */
let dropped: FinalizationRegistry<Source> | undefined
const cancelSource = (source: Source): void => source.cancel()

/** An error or a cancel on either side reaches the other, and `signal` ends both with its reason. */
export const pipeStream = (
  original: Streaming,
  source: Source,
  signal: Signal,
  head: Head = original,
): Response => {
  const guarded = watch(source, (read) => abortable(read(), signal))
  dropped ??= globalThis.FinalizationRegistry && new FinalizationRegistry(cancelSource)
  // Not the stream: browsers collect that wrapper while a reader still reads what is behind it.
  dropped?.register(guarded, source)
  try {
    return respond(original, guarded, head)
  } catch {
    return standIn(guarded, head)
  }
}

/**
 * A response like `original` whose body is what `source` makes of the original's. Steps that change
 * the bytes give a new `head`. A body that is no stream is whole already, and passes the steps now.
 */
export const pipe = async (
  original: Response,
  source: Source,
  signal: Signal,
  head?: Head,
): Promise<Response> => {
  if (hasStream(original)) return pipeStream(original, source, signal, head)
  // A body of another kind, such as node-fetch's, is beyond the steps.
  if (original.body && !isBodiless(original.status)) return original
  try {
    const bytes = await abortable(readAll(source), signal)
    return head ? fromBytes(bytes, head) : original
  } catch (error) {
    // The client keeps an HTTP error whose body fails.
    if (original.ok) throw error
    return rebuild(null, original)
  }
}
