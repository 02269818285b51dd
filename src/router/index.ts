export { AutoRouter } from './auto-router.js'
export { type CorsOptions, cors } from './cors.js'
export { createResponse } from './create-response.js'
export { error } from './error.js'
export { html } from './html.js'
export { jpeg } from './jpeg.js'
export { json } from './json.js'
export type { Params } from './params.js'
export { png } from './png.js'
export { Router } from './router.js'
export { status } from './status.js'
export { StatusError } from './status-error.js'
export { text } from './text.js'
export type {
  AutoRouterOptions,
  ErrorHandler,
  IRequest,
  RequestHandler,
  RequestLike,
  ResponseHandler,
  Route,
  RouteEntry,
  RouterOptions,
  RouterRequest,
  RouterType,
} from './types.js'
export { webp } from './webp.js'
export { withContent } from './with-content.js'
export { withCookies } from './with-cookies.js'
export { withParams } from './with-params.js'
