// What follows a page, by its `Link` header and its envelope.
import { split } from '../../client/address.js'
import { envelopeOf, type Field, isList } from './envelope.js'
import { linkInField, nextLink } from './links.js'

/** Names that mean the next page. `nextPayment` is data, and Google's `nextSyncToken` ends a list. */
const NEXT =
  /^(next(page|records|results)?(ur[il]|link|href|path|token|cursor|marker|offset|start|number|key|batch)?|next(page|max)id|after(url|cursor))$/
/** Names that mean it only on a page that has none of those. */
const CURSOR = /^(after|cursor|offset|(query)?continue|continuation(token)?|lastevaluatedkey)$/
const HAS_MORE = /^(has|is)?(more|next)(pages?|items|results|records|data|itemsincollection)?$/
const IS_LAST = /^((is)?last(page)?|endofstream)$/
const IS_CUT = /^(is)?truncated$/

const TOTAL = /^(total(count|items|results|size|records|entries|elements|hits)?|count|numfound)$/
const PAGE_TOTAL = /^(totalpages|pagecount|pages|lastpage|nbpages)$/

export interface Sequel {
  url?: string
  /** On a page that gives no url: its cursor, or else a flag that says that there is more. */
  cursor?: Field | undefined
  flag?: Field | undefined
}

const isEmpty = (value: unknown): boolean =>
  value === Object(value)
    ? Object.values(value as object).every(isEmpty)
    : !value || /^(0|-1|true|false)$/.test(`${value}`)

const FLAGS = new Map<unknown, boolean>([
  [true, true],
  ['true', true],
  [false, false],
  ['false', false],
])

/** What a field says of whether there is more, if it is such a flag. */
const flagOf = ({ name, value }: Field): boolean | undefined => {
  const flag = /more/.test(name) && typeof value === 'number' ? value > 0 : FLAGS.get(value)
  if (flag === undefined) return undefined
  if (IS_LAST.test(name)) return !flag
  // `next: false` is an empty cursor, and a page that is not cut may still have a `Link`.
  if (NEXT.test(name) || IS_CUT.test(name)) return flag || undefined
  return HAS_MORE.test(name) ? flag : undefined
}

/**
 * A number as `offset`, or a value that the request had, is where this page began. Facebook's
 * `cursors` are those of the page's own items, and stand on the last page too.
 */
const isCursor = ({ name, value, path }: Field, page: string): boolean =>
  CURSOR.test(name) &&
  !(name === 'offset' && Number.isFinite(Number(value))) &&
  path.slice(-3, -1).join() !== 'paging,cursors' &&
  ![...new URLSearchParams(split(page)[3])].some(([, asked]) => asked === value)

/** The entries of `links: [{ rel: 'next', href }]`, each as a field named `next`. */
const listedLinks = (field: Field): Field[] =>
  /^links?$/.test(field.name) && Array.isArray(field.value)
    ? field.value
        .filter((link) => /^next$/i.test(link?.rel ?? link?.relation))
        .map((value) => ({ ...field, name: 'next', value }))
    : []

/** `page` is the url that `data` came from. */
export const sequelOf = (data: unknown, headers: Headers, page: string): Sequel => {
  const fields = envelopeOf(data)
  const link = nextLink(headers.get('link') ?? '', page)
  const flag = fields.find(flagOf)
  if (link === false || (!flag && fields.some((field) => flagOf(field) === false))) return {}

  const nexts = [...fields.filter(({ name }) => NEXT.test(name)), ...fields.flatMap(listedLinks)]
  const url = link ?? nexts.map((field) => linkInField(field, page)).find(Boolean)
  if (url) return { url }
  const cursors = nexts.length ? nexts : fields.filter((field) => isCursor(field, page))
  return { cursor: cursors.find(({ value }) => !isEmpty(value)), flag }
}

/** How many items a page has, or NaN if it shows no list. */
export const sizeOf = (data: unknown): number => {
  const lists = Array.isArray(data)
    ? [data]
    : envelopeOf(data)
        .filter(isList)
        .map(({ value }) => value)
  return lists.length ? Math.max(...lists.map((list) => (list as unknown[]).length)) : Number.NaN
}

/** Whether a last page suggests that there are more, after this many pages and items. */
export const hintsAtMore = (
  data: unknown,
  headers: Headers,
  pages: number,
  items: number,
): boolean => {
  if (typeof data === 'string') return /\brel=["']?(\w+ )?next\b/i.test(data)
  const fields = envelopeOf(data)
  if (fields.some((field) => flagOf(field) === false)) return false
  const exceeds = (names: RegExp, count: number): boolean =>
    fields.some(({ name, value }) => {
      // Elasticsearch's total is `{ value }`.
      const amount = (value as { value?: unknown })?.value ?? value
      return names.test(name) && /number|string/.test(typeof amount) && Number(amount) > count
    })
  const inHeader = Number(headers.get('x-total-count') ?? headers.get('x-wp-total'))
  return inHeader > items || exceeds(TOTAL, items) || (items > 0 && exceeds(PAGE_TOTAL, pages))
}
