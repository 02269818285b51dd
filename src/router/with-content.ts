import { refuse } from './refuse.js'
import type { Untyped } from './types.js'

type ContentHandler = (request: Request) => Promise<Response | undefined>

interface WithContent extends ContentHandler {
  /** A handler with another limit, in bytes. */
  (options: { limit: number }): ContentHandler
}

const DEFAULT_LIMIT = 10_485_760

/** The body, or undefined as soon as it proves too large. The request itself stays readable. */
const readUpTo = async (request: Request, limit: number): Promise<Blob | undefined> => {
  if (Number(request.headers.get('content-length')) > limit) return
  const clone = request.clone()
  // Firefox has no `Request.body`.
  const reader = (clone.body ?? (await clone.blob()).stream()).getReader()
  const chunks: Uint8Array<ArrayBuffer>[] = []
  for (let size = 0; size <= limit; ) {
    const chunk = (await reader.read()).value
    if (!chunk) return new Blob(chunks)
    chunks.push(chunk)
    size += chunk.length
  }
  reader.cancel().catch(() => {})
  return
}

const setContent = async (request: Request, limit: number): Promise<Response | undefined> => {
  const type = request.headers.get('content-type') ?? ''
  const isForm = /^(multipart\/form-data|application\/x-www-form-urlencoded)/i.test(type)
  const isJson = /^[^;]*[/+]json *(;|$)/i.test(type)
  const body = await readUpTo(request, limit)
  if (!body) return refuse(413, `The body is over the limit of ${limit} bytes`)

  let content: Untyped
  try {
    if (body.size) {
      const source = new Response(body, { headers: { 'content-type': type } })
      content = await (isForm ? source.formData() : source.text())
      // fetch labels a stringified object as text, unless it is told otherwise.
      if (isJson || (!isForm && /^\s*[[{]/.test(content))) content = JSON.parse(content)
    }
  } catch {
    if (isJson || isForm)
      return refuse(400, `The body is not valid ${isJson ? 'JSON' : 'form data'}`)
  }
  ;(request as Untyped).content = content
  return
}

/** Sets `request.content` to the body's JSON, form data or text. The default limit is 10 MiB. */
export const withContent = ((given: Untyped): unknown => {
  if (given.url) return setContent(given, DEFAULT_LIMIT)
  if (!(given.limit >= 0)) throw new RangeError('withContent: limit must be a number of bytes')
  return (request: Request) => setContent(request, given.limit)
}) as WithContent
