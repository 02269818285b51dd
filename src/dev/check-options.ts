import type { Options } from '../client/types.js'
import { PEER_OPTIONS } from './peer-options.js'
import { listHeaders, listOf } from './values.js'
import { advise, warn } from './warn.js'

const ADVICE_BY_OPTION = new Map(
  PEER_OPTIONS.flatMap(([names, advice]) => names.split(' ').map((name) => [name, advice])),
)

const OURS = 'after array base encode fetch parse query use'
const OF_FETCH =
  'body cache credentials duplex headers integrity keepalive method mode priority redirect referrer referrerPolicy signal window'
/** Node, Next.js, workerd, Deno, Bun, React Native and Chromium, in that order. */
const OF_RUNTIMES =
  'dispatcher next cf encodeResponseBody client compress protocol s3 session tls unix verbose reactNative attributionReporting browsingTopics privateToken targetAddressSpace'
const KNOWN = [OURS, OF_FETCH, OF_RUNTIMES].flatMap((names) => names.split(' '))
/** Bun's fetch has these too, under the names that axios gives them. */
const OF_BUN = ['decompress', 'maxRedirects', 'proxy', 'timeout']

export const isPeerOption = (name: string): boolean =>
  ADVICE_BY_OPTION.has(name) && !('Bun' in globalThis && OF_BUN.includes(name))

export const isKnownOption = (name: string): boolean =>
  KNOWN.includes(name) || ADVICE_BY_OPTION.has(name)

/** The names of other clients' options that are set here. */
export const peerOptionsIn = (options: object): string[] =>
  Object.keys(options).filter(
    (name) => isPeerOption(name) && Reflect.get(options, name) !== undefined,
  )

export const warnOfPeerOption = (name: string): void =>
  advise(`there is no ${name} option. ${ADVICE_BY_OPTION.get(name)?.replaceAll('`', '')}`)

/** A middleware or a fetch of the user's may read any option, and only a request can show that. */
export const mayReadAny = ({ use, fetch }: Options): boolean => !!fetch || listOf(use).length > 0

const PARSES: unknown[] = ['json', 'text', 'blob', 'arrayBuffer', 'formData', 'bytes', false]

/** In a list of pairs a repeated name is meant. In a record it comes of a spread. */
const hasNameTwice = (headers: unknown): boolean => {
  const names = listHeaders(Symbol.iterator in Object(headers) ? {} : headers)
    .filter(([, value]) => value != null)
    .map(([name]) => name.toLowerCase())
  return new Set(names).size < names.length
}

/** Checks the values of a client's or a call's options. */
export const checkOptions = (options: Options): void => {
  if (options.parse != null && !PARSES.includes(options.parse)) warn('unknownParse')
  const values = [options.headers, ...listHeaders(options.headers).map(([, value]) => value)]
  if (values.some((value) => typeof value === 'function')) warn('functionAsHeaders')
  if (hasNameTwice(options.headers)) warn('headerTwice')
}

export const checkClient = (defaults: Options): void => {
  checkOptions(defaults)
  if (!mayReadAny(defaults)) peerOptionsIn(defaults).forEach(warnOfPeerOption)
}
