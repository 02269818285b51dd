type Head = ResponseInit & { url: string }
type Bytes = ReadableStream<Uint8Array>

/** A response like `head`, with another body. The constructor has no way to set `url`. */
export const rebuild = (body: Bytes | Uint8Array<ArrayBuffer>, head: Head): Response =>
  Object.defineProperty(new Response(body, head), 'url', { value: head.url })

/**
 * Some runtimes give a 204 an empty body, and some servers answer 999. The constructor refuses
 * both, so such a response is left as it is.
 */
export const canRebuild = (response: Response): response is Response & { body: Bytes } =>
  !!response.body && !/^(20[45]|304|[6-9])/.test(`${response.status}`)
