import type { MiddlewareInit } from '../client/types.js'

/** Equal for requests that the server would answer alike. `Headers` lists its names sorted. */
export const requestKey = (url: string, init: MiddlewareInit): string =>
  JSON.stringify([url, init.method, init.credentials, init.redirect, ...init.headers])
