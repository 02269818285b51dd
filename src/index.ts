export { fetcher } from './fetcher.js'
export type { Fetcher, ReadMethod, WriteMethod } from './signatures.js'
export type {
  FetcherError,
  Handler,
  HttpError,
  Middleware,
  MiddlewareInit,
  Next,
  Options,
  Parse,
  Query,
  Tuple,
} from './types.js'
