export { fetcher } from './client/fetcher.js'
export type { DeleteMethod, Fetcher, ReadMethod, WriteMethod } from './client/signatures.js'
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
} from './client/types.js'
