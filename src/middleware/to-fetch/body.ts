// A Request shows every body as a stream, and has no field that tells which was given as one.
import { within } from '../../core/abort.js'
import { isRead } from '../../core/http/methods.js'

/**
 * Where the host can't tell, a body that takes longer than this to end, or has more bytes, is a
 * stream.
 */
const AT_ONCE_MS = 50
const AT_ONCE_BYTES = 8_000_000

/** A request in a mode that by the standard refuses a body which was given as a stream. */
const unlessStreamed = (input: Request | string, init?: object): Request | undefined => {
  try {
    return new Request(input, { ...init, method: 'POST', mode: 'no-cors', redirect: 'follow' })
  } catch {
    return undefined
  }
}

let canTell: boolean | undefined

/** Bun, Deno and workerd take a stream in that mode too. */
const hostCanTell = (): boolean =>
  (canTell ??= !unlessStreamed('http://a', { body: new ReadableStream(), duplex: 'half' }))

const endsAtOnce = async (body: ReadableStream<Uint8Array>): Promise<boolean> => {
  const reader = body.getReader()
  const drain = async (): Promise<boolean> => {
    // The size is tested a read late, so that a large body in one piece still counts as whole.
    for (let size = 0; ; ) {
      const { value } = await reader.read()
      if (!value || size > AT_ONCE_BYTES) return !value
      size += value.length
    }
  }
  try {
    return !!(await within(AT_ONCE_MS, drain()))
  } finally {
    reader.cancel().catch(() => {})
  }
}

/**
 * A request's body: a whole copy, which can be sent again, or else the stream that it was made
 * from.
 */
export const bodyOf = async (request: Request): Promise<BodyInit | null> => {
  if (request.body === null || isRead(request.method)) return null
  const copy = request.clone()
  // Firefox and React Native's polyfill have no `body`. The polyfill can't make a Blob of a form.
  if (!copy.body)
    return (async () => copy.blob())().catch(
      () => (copy as { _bodyInit?: BodyInit })._bodyInit ?? null,
    )

  const whole = hostCanTell()
    ? unlessStreamed(copy)
    : (await endsAtOnce(copy.body)) && request.clone()
  if (whole) return whole.blob()
  // A copy that is neither read nor cancelled would keep all that the stream sends.
  if (!copy.body.locked) copy.body.cancel().catch(() => {})
  return request.body
}
