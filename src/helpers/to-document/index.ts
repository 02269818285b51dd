import { concat } from '../../core/body/bytes.js'
import { headOf } from '../../core/body/rebuild.js'
import { check } from '../../core/check.js'
import { fromMark, fromMarkup, fromType } from '../../core/http/sniff.js'
import { expectResponse } from '../expect-response.js'
import { parseMarkup, type Type } from './parse.js'

/** `Document`, in a program that has the DOM's types. */
export type PageDocument = typeof globalThis extends { document: infer Page } ? Page : unknown

/**
 * Reads markup in the charset that it declares. With none it is UTF-8, or else what a browser
 * assumes.
 */
const decode = (bytes: Uint8Array, type: string, isHtml: boolean): string => {
  const declared = fromMark(bytes) ?? fromType(type) ?? fromMarkup(bytes, isHtml)
  // As a stream: Node 20 reads windows-1252 that comes in one piece as Latin-1, which has no `€`.
  const read = (decoder: TextDecoder): string =>
    decoder.decode(bytes, { stream: true }) + decoder.decode()
  try {
    return read(new TextDecoder(declared, { fatal: !declared }))
  } catch {
    return read(new TextDecoder('windows-1252'))
  }
}

const kindOf = (type: string): Type => {
  if (/^[^;]*xhtml/i.test(type)) return 'application/xhtml+xml'
  return /^[^;]*xml *(;|$)/i.test(type) ? 'text/xml' : 'text/html'
}

const toAbsolute = (link: string, base: string): string => {
  try {
    return new URL(link, base).href
  } catch {
    return link
  }
}

/** A parsed document has the url of the page that parsed it, so it needs a `<base>`. */
const rebase = (parsed: Document, url: string): void => {
  const own = parsed.querySelector('base[href]')
  const href = toAbsolute(own?.getAttribute('href') ?? '', url)
  const base = own ?? parsed.createElement('base')
  base.setAttribute('href', href)
  if (!own) (parsed.head ?? parsed.documentElement).append(base)
  if (parsed.baseURI === href) return

  // The page's `base-uri` policy holds for this document too.
  for (const name of ['href', 'src', 'action']) {
    for (const element of parsed.querySelectorAll(`[${name}]:not(script, iframe, embed)`))
      element.setAttribute(name, toAbsolute(element.getAttribute(name) as string, href))
  }
}

/**
 * Parses a response's HTML or XML. The document runs no script and loads nothing.
 *
 * @example
 * const { title, links } = await toDocument(await api.get('/reports', { parse: false }))
 */
export const toDocument = async (response: Response): Promise<PageDocument> => {
  check(globalThis.DOMParser, 'toDocument needs a page, or a DOMParser such as that of jsdom')
  expectResponse(response)
  const { headers, url } = headOf(response)
  const type = headers.get('content-type') ?? ''
  const kind = kindOf(type)
  const isPage = kind !== 'text/xml'
  // A copy, because Firefox's content scripts may not take a part of the page's bytes. Jest's jsdom
  // has no decoder, but there the response goes by its type's charset.
  const text = globalThis.TextDecoder
    ? decode(concat([new Uint8Array(await response.arrayBuffer())]), type, isPage)
    : await response.text()

  const parsed = await parseMarkup(text, kind)
  if (kind !== 'text/html' && parsed.querySelector('parsererror'))
    throw new SyntaxError('toDocument: the body is not well-formed XML')
  if (isPage && url) rebase(parsed, url)
  return parsed
}
