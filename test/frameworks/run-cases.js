import { fetcher } from 'fetchlet'
import * as helpers from 'fetchlet/helpers'
import * as middleware from 'fetchlet/middleware'
import { runCases } from './cases.js'

export const runAll = (origin, options) =>
  runCases({ fetcher, ...middleware, ...helpers }, origin, options)

/** Text that survives a page's HTML as it is. */
export const show = (value) => encodeURIComponent(JSON.stringify(value)).replaceAll("'", '%27')
