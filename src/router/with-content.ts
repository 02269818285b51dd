import { refuse } from './errors.js'
import { hasTooManyFields, MOST_FIELDS, toRecord } from './form-record.js'
import { refuseIssues, type Schema } from './schema.js'
import type { RouterRequest, Validating } from './types.js'

export type ContentHandler = (request: Request) => Promise<Response | undefined>

/**
 * A handler that checks the content, and types it for the later handlers and for `fetchlet/typed`.
 */
export type SchemaHandler<Input, Output> = ContentHandler & Validating<Input, Output>

export interface WithContent extends ContentHandler {
  /**
   * Checks the body against a schema, and sets `request.content`. A bad body gets a 422.
   *
   * @example
   * AutoRouter().post('/users', withContent(userSchema), ({ content }) => content.name)
   */
  <Input, Output>(
    schema: Schema<Input, Output>,
    options?: { limit?: number | undefined },
  ): SchemaHandler<Input, Output>
  /**
   * Sets `request.content`, and answers 413 to a body of more than `limit` bytes.
   *
   * @example
   * AutoRouter().post('/notes', withContent({ limit: 1000 }), ({ content }) => content)
   */
  (options: { limit: number }): ContentHandler
}

const DEFAULT_LIMIT = 10_485_760

/** Whether the body is within the limit, as soon as that is known. The request stays readable. */
const fits = async (request: Request, limit: number): Promise<boolean> => {
  if (Number(request.headers.get('content-length')) > limit) return false
  const clone = request.clone()
  // Firefox and whatwg-fetch have no `Request.body`, and the latter may have no Blob either.
  if (!clone.body?.getReader) {
    const size = clone.blob
      ? (await clone.blob()).size
      : new TextEncoder().encode(await clone.text()).length
    return size <= limit
  }
  const reader = clone.body.getReader()
  for (let size = 0; size <= limit; ) {
    const chunk = (await reader.read()).value
    if (!chunk) return true
    size += chunk.length
  }
  reader.cancel().catch(() => {})
  return false
}

const setContent = async (
  request: Request,
  limit: number,
  schema?: Schema,
): Promise<Response | undefined> => {
  const type = request.headers.get('content-type') ?? ''
  const isForm = /^(multipart\/form-data|application\/x-www-form-urlencoded)/i.test(type)
  const isJson = /^[^;]*[/+]json *(;|$)/i.test(type)
  if (!(await fits(request, limit)))
    return refuse(413, `The body is over the limit of ${limit} bytes`)

  // The request's own readers are used throughout: a Blob or a Response may be another realm's.
  // Deno and WebKit leave a byte-order mark in a body that was made from a string.
  const text = (await request.clone().text()).replace(/^\ufeff/, '')
  let content: unknown = text || undefined
  try {
    if (text && isForm) {
      const form = !hasTooManyFields(text, type) && (await request.clone().formData())
      content = form && schema ? toRecord(form) : form
      if (!content) return refuse(413, `The form is over the limit of ${MOST_FIELDS} fields`)
    }
    // fetch labels a stringified object as text, unless it is told otherwise.
    else if (text && (isJson || /^\s*[[{]/.test(text))) content = JSON.parse(text)
  } catch {
    if (isJson || isForm)
      return refuse(400, `The body is not valid ${isJson ? 'JSON' : 'form data'}`)
  }

  if (schema) {
    const result = await schema['~standard'].validate(content)
    if (result.issues) return refuseIssues(result.issues)
    content = result.value
  }
  ;(request as RouterRequest).content = content
  return undefined
}

/**
 * Sets `request.content` to the body's JSON, form data or text. The default limit is 10 MiB.
 *
 * @example
 * AutoRouter().post('/users', withContent, ({ content }) => ({ id: 1, ...content }))
 */
export const withContent = ((
  given: Request | Schema | { limit?: number | undefined },
  options?: { limit?: number | undefined },
): unknown => {
  // Test for a schema first, because some have a `url` method and would pass for a request.
  const schema = '~standard' in given ? given : undefined
  if (!schema && (given as Request).url) return setContent(given as Request, DEFAULT_LIMIT)
  const limit = schema ? (options?.limit ?? DEFAULT_LIMIT) : (given as { limit: number }).limit
  if (!(limit >= 0))
    throw new RangeError('withContent: expected a Standard Schema, or a limit in bytes')
  return (request: Request) => setContent(request, limit, schema)
}) as WithContent
