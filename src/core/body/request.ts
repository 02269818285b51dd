// A request's body, for the layers that send it later or more than once.
import type { MiddlewareInit } from '../../client/types.js'

type Form = Iterable<[string, string]> & { append(name: string, value: string): void }
type Bytes = Partial<ArrayBufferView & Pick<Uint8Array, 'slice'>>

/** Whether a body can be sent only once. WebKit's streams are not async iterable. */
export const isStream = (body: unknown): unknown =>
  (body as ReadableStream)?.getReader?.call ??
  (body as AsyncIterable<unknown>)?.[Symbol.asyncIterator]

const copyOf = (body: unknown): unknown => {
  if ((body as Form)?.append && (body as Form)[Symbol.iterator]) {
    const copy = new ((body as Form).constructor as new () => Form)()
    for (const field of body as Form) copy.append(...field)
    return copy
  }
  if (!(body as Bytes)?.byteLength) return body
  const { buffer = body, byteOffset, byteLength } = body as Bytes
  return new Uint8Array(new Uint8Array(buffer as ArrayBuffer, byteOffset, byteLength))
}

/** fetch copies a form or bytes at the call, so callers feel free to change them afterwards. */
export const withOwnBody = (init: MiddlewareInit): MiddlewareInit => ({
  ...init,
  body: copyOf(init.body) as BodyInit,
})
