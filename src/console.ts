// The entry of console.min.js: the client for a person who explores a site's API by hand.
import { type Defaults, defaultsOf } from './client/context.js'
import type { HttpError } from './client/types.js'
import { withoutSecrets } from './core/http/urls.js'
import { type Method, wrapMethods } from './core/wrap-methods.js'
import { fetcher as devFetcher } from './dev/index.js'
import {
  form,
  isHttpError,
  ndjson,
  paginate,
  params,
  save,
  sse,
  toDocument,
  toFile,
} from './helpers/index.js'
import { retry, throttle, xsrf } from './middleware/index.js'

const LONGEST = 300

/** What the server said, on one line: a page's text, or else the body as it came. */
const wordsOf = ({ body, response }: HttpError): string => {
  const text =
    typeof body === 'string' ? body : body instanceof Blob ? '' : (JSON.stringify(body) ?? '')
  const words = (
    /^\s*</.test(text) ? text.replace(/<(script|style).*?<\/\1|<[^<>]*|>|&nbsp;/gis, ' ') : text
  )
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
  return words.length > LONGEST ? `${words.slice(0, LONGEST)}…` : words || response.statusText
}

/** A console prints the message of an uncaught error, and Chromium's takes that from the stack. */
const explain = (error: unknown, method: string): unknown => {
  if (!isHttpError(error)) return error
  const before = `Error: ${error.message}`
  const url = withoutSecrets(error.response.url || error.url)
  error.message = `${method.toUpperCase()} ${url} ${error.status}: ${wordsOf(error)}`
  if (error.stack?.startsWith(before))
    error.stack = `Error: ${error.message}${error.stack.slice(before.length)}`
  return error
}

const create = (...args: Parameters<typeof devFetcher>): object => {
  const given = defaultsOf(devFetcher(...args)) as Defaults
  const api = devFetcher({ ...given, use: [...(given.use ?? []), xsrf()] })
  return wrapMethods(api, given, (name, args) =>
    (Reflect.get(api, name) as Method)(...args).then(
      (result) => {
        // Under `array: true` a failure comes first in the result.
        if (Array.isArray(result)) explain(result[0], name)
        return result
      },
      (error) => Promise.reject(explain(error, name)),
    ),
  )
}

export const fetcher = Object.assign(create, {
  paginate,
  sse,
  ndjson,
  form,
  params,
  retry,
  throttle,
  toDocument,
  toFile,
  save,
})
