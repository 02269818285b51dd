import { isHome, split } from '../client/address.js'
import { merge } from '../client/merge.js'
import type { Options } from '../client/types.js'
import { isHomeHoweverSpelt } from '../core/http/origins.js'
import { hasMethod, listHeaders } from './values.js'
import { warn } from './warn.js'

/** As text, because React Native's `URLSearchParams` may have no `has` and no `getAll`. */
const namesIn = (query: string): string[] =>
  query
    .split('&')
    .map((pair) => pair.split('=')[0] as string)
    .filter(Boolean)

/**
 * An iterator is left alone, since a look would use it up. A query that the client will refuse
 * counts as none.
 */
const namesOf = (query: Options['query']): string[] => {
  try {
    return hasMethod(query, 'next') ? [] : namesIn(`${merge(new URLSearchParams(), query)}`)
  } catch {
    return []
  }
}

export const checkCredentials = (url: string): void => {
  if (split(url)[2]?.includes('@') && /^https?:/i.test(url)) warn('credentialsInUrl')
}

/**
 * Checks what the client's own headers and query come to at `url`, which was made of the call's
 * `target`.
 */
export const checkUrl = (
  url: string,
  target: string | URL,
  defaults: Options,
  options: Options,
): void => {
  checkCredentials(url)
  const [, , origin = '', typed] = split(target)
  const inherited = namesOf(defaults.query)
  if (/^(data|blob):/.test(origin)) {
    if (split(url)[3] !== typed) warn('queryOnData')
  } else if (isHome(url, defaults.base)) {
    const countIn = (query: string, name: string): number =>
      namesIn(query).filter((each) => each === name).length
    const isTwice = (name: string): boolean =>
      namesIn(typed).includes(name) &&
      countIn(split(url)[3], name) > countIn(typed, name) &&
      !namesOf(options.query).includes(name)
    if (inherited.some(isTwice)) warn('repeatedQuery')
  } else if (
    isHomeHoweverSpelt(url, defaults.base) &&
    (inherited.length || listHeaders(defaults.headers).length)
  )
    warn('otherSpelling')
}
