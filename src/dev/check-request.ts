import { type Context, contextOf, layersOf } from '../client/context.js'
import type { Middleware, MiddlewareInit, Next } from '../client/types.js'
import { headOf } from '../core/body/rebuild.js'
import { withoutSecrets } from '../core/http/without-secrets.js'
import { warn } from './warn.js'

/** Options of other clients that a middleware of the user's may well read. */
const READABLE = ['retry', 'timeout'] as const

/** Hands on an `init` that notes which options are read. Copying it, as a spread does, is no read. */
const watch = (init: MiddlewareInit, unread: Set<unknown>): MiddlewareInit => {
  let beingCopied: string | symbol | undefined
  return new Proxy(init, {
    getOwnPropertyDescriptor(target, name) {
      beingCopied = name
      return Reflect.getOwnPropertyDescriptor(target, name)
    },
    get(target, name) {
      if (name !== beingCopied) unread.delete(name)
      beingCopied = undefined
      return Reflect.get(target, name)
    },
  })
}

/** The client's `send`, with each layer watched. */
const sendWatched = (layers: readonly Middleware[], unread: Set<unknown>): Next =>
  Object.assign<Next, object>(
    (url, init) =>
      (layers[0] as Middleware)(url, watch(init, unread), sendWatched(layers.slice(1), unread)),
    { $: layers },
  )

const OTHER_CHARSET =
  /^(text|[^;]*[/+](json|xml))[^;]*;.*charset *= *["']?(?!["']|utf-?8|(us-)?ascii)\w/i

const declaresOtherCharset = (response: Response): boolean =>
  OTHER_CHARSET.test(headOf(response).headers.get('content-type') ?? '')

/** Looks at what the client makes of the body. */
const checkResult = (context: Context, request: string): void => {
  const parse = context.parse as NonNullable<Context['parse']>
  context.parse = async (response, how) => {
    const data = await parse(response, how).catch((error) => {
      if (error?.name === 'SyntaxError') warn('brokenJson', request)
      throw error
    })
    const isDecoded = how == null || how === 'text' || how === 'json'
    if (isDecoded && JSON.stringify(data)?.includes('\ufffd') && !declaresOtherCharset(response))
      warn('garbled')
    return data
  }
}

/**
 * The outermost middleware of a development client's call: it checks what only a request can show.
 * `strange` names the call's options if the client knows none of them.
 */
export const checkRequest =
  (strange: string[]): Middleware =>
  async (url, init, next) => {
    checkResult(contextOf(init) as Context, `${init.method} ${withoutSecrets(url)}`)
    const foreign = READABLE.filter((name) => Reflect.get(init, name) !== undefined)
    const unread = new Set([...foreign, ...strange])
    try {
      const response = await (unread.size ? sendWatched(layersOf(next) ?? [], unread) : next)(
        url,
        init,
      )
      const isReadAsText =
        !response.ok || init.parse === undefined || init.parse === 'text' || init.parse === 'json'
      if (isReadAsText && declaresOtherCharset(response)) warn('charset')
      return response
    } finally {
      for (const name of foreign) if (unread.has(name)) warn(name)
      if (strange.length && strange.every((name) => unread.has(name))) warn('unknownOptions')
    }
  }
