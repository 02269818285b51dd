export { AutoRouter } from './auto-router.js'
export { type Cors, type CorsOptions, cors } from './cors.js'
export { type ErrorFormatter, error, StatusError } from './errors.js'
export type { Params } from './params.js'
export {
  createResponse,
  type Formatter,
  html,
  jpeg,
  json,
  png,
  status,
  text,
  webp,
} from './responses.js'
export { Router } from './router.js'
export type * from './types.js'
export {
  type ContentHandler,
  type SchemaHandler,
  type WithContent,
  withContent,
} from './with-content.js'
export { withCookies } from './with-cookies.js'
export { withParams } from './with-params.js'
