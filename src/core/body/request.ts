// A request's body, for the layers that send it later or more than once.
import type { MiddlewareInit } from '../../client/types.js'

type Form = Iterable<[string, string]> & { append(name: string, value: string): void }
type WithBuffer = { Buffer?: { isBuffer(value: unknown): boolean; from(bytes: unknown): object } }

/** Whether a body can be sent only once. WebKit's streams are not async iterable. */
export const isStream = (body: unknown): unknown =>
  (body as ReadableStream)?.getReader?.call ??
  (body as AsyncIterable<unknown>)?.[Symbol.asyncIterator]

/**
 * The copies that have been made. Nobody else holds them, so a second layer need not copy them
 * again.
 */
const copies = /* @__PURE__ */ new WeakSet<object>()

const copyOf = (body: object): object | undefined => {
  // React Native's forms can't be iterated.
  if ((body as Form).append && Symbol.iterator in body) {
    const copy = new (body.constructor as new () => Form)()
    for (const field of body as Form) copy.append(...field)
    return copy
  }
  const { Buffer } = globalThis as WithBuffer
  if (Buffer?.isBuffer(body)) return Buffer.from(body)
  const { buffer, byteOffset = 0, byteLength } = body as ArrayBufferView
  if (!byteLength) return undefined
  // Not `slice`, which Firefox's content scripts may not call on the page's bytes.
  const bytes = new Uint8Array(new Uint8Array(buffer ?? body, byteOffset, byteLength))
  return buffer ? bytes : bytes.buffer
}

/** fetch copies a form or bytes at the call, so callers feel free to change them afterwards. */
export const withOwnBody = (init: MiddlewareInit): MiddlewareInit => {
  const { body } = init
  const copy = typeof body === 'object' && body && !copies.has(body) && copyOf(body)
  if (!copy) return init
  copies.add(copy)
  return { ...init, body: copy as BodyInit }
}

/** Expo's `File` has a Blob's methods, but neither its class nor its tag. */
export const actsAsBlob = (value: unknown): boolean =>
  ['arrayBuffer', 'slice'].every((name) => typeof Object(value)[name] === 'function')
