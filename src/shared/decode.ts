import { fetcher } from '../index.js'
import type { Options } from '../types.js'

/** Reads a response by the client's rules, by having a client receive it. Nothing is sent. */
export const decode = (response: Response, options?: Options): Promise<unknown> =>
  fetcher().get('data:,', { ...options, array: false, fetch: () => response })
