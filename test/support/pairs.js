// The two pairs of `retry` and `timeout`, each under both clients.
import { fetcher } from 'fetchlet'
import * as middleware from 'fetchlet/middleware'
import * as tiny from 'fetchlet/tiny'
import { home } from './portable.js'

const CLIENTS = {
  'the client': (use, fetch) => fetcher(home, { use, fetch }),
  chain: (use, fetch) => tiny.fetcher(home, { fetch: tiny.chain(use, fetch) }),
}

/** `using(layers, fetch?)` makes a client. */
export const PAIRS = Object.entries({ tiny, middleware }).flatMap(([entry, { retry, timeout }]) =>
  Object.entries(CLIENTS).map(([client, using]) => ({
    name: `of ${entry}, under ${client}`,
    retry,
    timeout,
    using,
  })),
)
