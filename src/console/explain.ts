import type { HttpError } from '../client/types.js'
import { withoutSecrets } from '../core/http/urls.js'
import { isHttpError } from '../helpers/is-http-error.js'
import { parseMarkup } from '../helpers/to-document/parse.js'

const LONGEST = 300
const NO_TEXT = /<!--.*?(-->|$)|<(script|style)\b.*?(<\/\2|$)|<[^<>]*|>/gis

/** A page's text. The browser's own parser decodes its entities, since there are over 2,000. */
const textOf = async (html: string): Promise<string> => {
  const text = html.replace(NO_TEXT, ' ')
  if (!text.includes('&')) return text
  return parseMarkup(text, 'text/html').then(
    ({ body }) => body.textContent as string,
    () => text,
  )
}

/** What the server said, on one line: a page's text, or else the body as it came. */
const wordsOf = async ({ body, response }: HttpError): Promise<string> => {
  const text =
    typeof body === 'string' ? body : body instanceof Blob ? '' : (JSON.stringify(body) ?? '')
  const words = (/^\s*</.test(text) ? await textOf(text) : text)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
  return words.length > LONGEST ? `${words.slice(0, LONGEST)}…` : words || response.statusText
}

const outcomeOf = async (error: HttpError): Promise<string> =>
  error.response.type === 'opaqueredirect'
    ? "was redirected, and under redirect: 'manual' the browser hides where to"
    : [error.status, await wordsOf(error)].filter(Boolean).join(': ')

/**
 * Gives an HTTP error a message of one line. Chromium's console takes that from the stack, so that
 * changes too.
 */
export const explain = async (error: unknown, method: string): Promise<void> => {
  if (!isHttpError(error)) return
  const before = `Error: ${error.message}`
  const url = withoutSecrets(error.response.url || error.url)
  error.message = `${method.toUpperCase()} ${url} ${await outcomeOf(error)}`
  if (error.stack?.startsWith(before))
    error.stack = `Error: ${error.message}${error.stack.slice(before.length)}`
}
