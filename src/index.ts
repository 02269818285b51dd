export type { CreateFetcher } from './client/create-signatures.js'
export { fetcher } from './client/fetcher.js'
export type { DeleteMethod, Fetcher, ReadMethod, Reads, WriteMethod } from './client/signatures.js'
export type {
  Declared,
  FetcherError,
  Handler,
  HttpError,
  Middleware,
  MiddlewareInit,
  Next,
  Options,
  Parse,
  PlainOptions,
  Query,
  Tuple,
} from './client/types.js'
