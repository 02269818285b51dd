/** How far into a document its declaration may stand, by the HTML standard. */
export const PRESCAN = 1024

const CHARSET = /charset *= *["']?([^"'; ]*)/i
/** A `<meta>` inside these is only text. */
const NO_MARKUP = /<!--.*?(-->|$)|<(script|style|title)\b.*?(<\/\2|$)/gis
const META = /<meta[\s/]((?:"[^"]*"|'[^']*'|[^>"'])*)>/gi
const ATTRIBUTE = /([^\s=/]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*))/g
const XML_DECLARATION = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)/

/** As in browsers, a label that the platform doesn't know counts as none. */
const known = (label: string | undefined): string | undefined => {
  try {
    return label ? new TextDecoder(label).encoding : undefined
  } catch {
    return undefined
  }
}

/** The encoding that a content type declares. */
export const fromType = (type: string): string | undefined => known(CHARSET.exec(type)?.[1])

/** The encoding that a byte-order mark gives. */
export const fromMark = ([first, second, third]: Uint8Array): string | undefined => {
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  if (first === 0xfe && second === 0xff) return 'utf-16be'
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined
}

const fromMeta = (tag: string): string | undefined => {
  const attributes: Record<string, string | undefined> = Object.create(null)
  for (const [, name = '', ...values] of tag.matchAll(ATTRIBUTE)) {
    attributes[name.toLowerCase()] ??= values.join('')
  }
  const isType = attributes['http-equiv']?.toLowerCase() === 'content-type'
  return (
    known(attributes.charset?.replace(/\/$/, '')) ??
    (isType ? fromType(attributes.content ?? '') : undefined)
  )
}

/** Past its first bytes, browsers heed a declaration only in the head. */
const withinHead = (text: string): string =>
  text.slice(0, Math.max(PRESCAN, text.search(/<\/head|<body|$/i)))

/**
 * The encoding that a document declares in `<?xml encoding?>` or, if it may be HTML, in a `<meta>`.
 */
export const fromMarkup = (start: Uint8Array, mayBeHtml: boolean): string | undefined => {
  // Declarations are ASCII, which reads the same as UTF-8 whatever stands around it.
  const text = new TextDecoder().decode(start)
  const tags = mayBeHtml ? [...withinHead(text.replace(NO_MARKUP, '')).matchAll(META)] : []
  const encoding =
    tags.map(([, tag = '']) => fromMeta(tag)).find(Boolean) ??
    known(XML_DECLARATION.exec(text)?.[1])
  // The declaration was legible as ASCII, so it can't be true that this is UTF-16.
  return encoding?.replace(/^utf-16.*/, 'utf-8')
}
