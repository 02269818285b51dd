import type { Inner } from '../client/send.js'
import type { Middleware, MiddlewareInit, Next } from '../client/types.js'
import { warn } from './warn.js'

/** Options of other clients that a middleware of the user's may well read. */
const READABLE = ['retry', 'timeout'] as const
type Readable = (typeof READABLE)[number]

const UNREAD = Symbol('unread')
type WatchedInit = MiddlewareInit & Partial<Record<Readable, unknown>> & { [UNREAD]?: Set<unknown> }

/** Hands on an `init` that notes which options are read. Copying it, as a spread does, is no read. */
const watch = (init: WatchedInit): MiddlewareInit => {
  let beingCopied: string | symbol | undefined
  return new Proxy(init, {
    getOwnPropertyDescriptor(target, name) {
      beingCopied = name
      return Reflect.getOwnPropertyDescriptor(target, name)
    },
    get(target, name) {
      if (name !== beingCopied) init[UNREAD]?.delete(name)
      beingCopied = undefined
      return Reflect.get(target, name)
    },
  })
}

/** Runs the inner layers with each watched, and then warns of the options that none has read. */
const sendWatched = async (
  url: string,
  init: WatchedInit,
  layers: Inner,
  unread: Set<Readable>,
): Promise<Response> => {
  const run = (url: string, init: MiddlewareInit, [layer, ...inner]: Inner): Promise<Response> =>
    (layer as Middleware).call(inner, url, watch(init), (url, init) => run(url, init, inner))
  try {
    return await run(url, Object.assign(init, { [UNREAD]: unread }), layers)
  } finally {
    for (const name of unread) warn(name)
  }
}

const OTHER_CHARSET =
  /^(text|[^;]*[/+](json|xml))[^;]*;.*charset *= *["']?(?!["']|utf-?8|(us-)?ascii)\w/i

/** The outermost middleware of a development client: it checks what only a request can show. */
export async function checkRequest(
  this: Inner,
  url: string,
  init: WatchedInit,
  next: Next,
): Promise<Response> {
  const unread = new Set(READABLE.filter((name) => init[name] !== undefined))
  const response = await (unread.size ? sendWatched(url, init, this, unread) : next(url, init))
  const isReadAsText =
    !response.ok || init.parse === undefined || init.parse === 'text' || init.parse === 'json'
  if (isReadAsText && OTHER_CHARSET.test(response.headers.get('content-type') ?? ''))
    warn('charset')
  return response
}
