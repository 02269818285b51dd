import type { Middleware } from '../client/types.js'
import { check } from '../core/check.js'
import { shareable } from '../core/shareable.js'

const SECRET_NAME =
  /key(?!word)|token|secret|pass|pwd|auth(?!or(?!i[sz]))|sig|sess|cred|code|jwt|otp/i

/** Undoes the escapes of ASCII characters. Unlike `decodeURIComponent`, it never throws. */
const unescapeAscii = (text: string): string =>
  text.replace(/%([0-7][\da-f])/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)))

/** Judges by each name in the pair, for a value may be a url itself, and by the look of a JWT. */
const isSecret = (pair: string): boolean => {
  const text = unescapeAscii(pair)
  const names = text.split(/[?&;#]/).map((part) => part.slice(0, part.indexOf('=') + 1))
  return names.some((name) => SECRET_NAME.test(name)) || /=eyJ|\/\/[^/@]*@/.test(text)
}

const redact = (url: string): string =>
  url
    .replace(/^([^/?]*\/\/)[^/?#]*@/, '$1***@')
    .replace(/(?<=[?&])[^&]+/g, (pair) => (isSecret(pair) ? pair.replace(/=.*/s, '=***') : pair))
    // A url can't forge a second line, a field or a terminal command.
    .replace(/[\s\p{Cc}]/gu, encodeURIComponent)

/** An error's message may quote the url or a header, so only its name and code are shown. */
const describe = (error?: { name?: unknown; cause?: { code?: unknown } }): string =>
  [error?.name ?? 'Error', error?.cause?.code].join(' ').replace(/\W+/g, ' ').trim()

/**
 * Writes one line for each request. It hides secrets in the query, but not in the path.
 *
 * @example
 * const api = fetcher(base, { use: [logger()] }) // GET https://a.test/?key=*** 200 12ms
 */
export const logger = (write: (line: string) => unknown = console.log): Middleware => {
  check(typeof write === 'function', 'logger: expected a function')

  return shareable<Middleware>(async (url, init, next) => {
    const start = performance.now()
    const log = async (outcome: string | number): Promise<unknown> =>
      write(`${init.method} ${redact(url)} ${outcome} ${Math.round(performance.now() - start)}ms`)
    try {
      const response = await next(url, init)
      // A log that fails must not cost the caller its outcome.
      log(response.status).catch(() => {})
      return response
    } catch (error) {
      log(describe(error as object)).catch(() => {})
      throw error
    }
  })
}
