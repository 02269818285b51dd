import { fetcher } from 'fetchlet'
import * as helpers from 'fetchlet/helpers'
import * as middleware from 'fetchlet/middleware'
import * as tiny from 'fetchlet/tiny'
import { runCases } from './cases.js'

export const runAll = (origin, options) =>
  runCases({ fetcher, tiny, ...middleware, ...helpers }, origin, options)

/** Text that survives a page's HTML as it is. */
export const show = (value) => encodeURIComponent(JSON.stringify(value)).replaceAll("'", '%27')
