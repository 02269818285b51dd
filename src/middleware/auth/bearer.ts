import type { Middleware } from '../../client/types.js'
import { abortable, signalToRepeat, within } from '../../core/abort.js'
import { isStream, withOwnBody } from '../../core/body/request.js'
import { discard } from '../../core/body/source.js'
import { check, checkOptions, isAmount } from '../../core/check.js'
import { contextOf } from '../../core/context.js'
import { isRead, isSafe } from '../../core/http/methods.js'
import { credentials, sendAuthorized } from './authorize.js'
import { type AwaitRefresh, type Token, type TokenSource, trackTokens } from './tokens.js'

export interface BearerOptions {
  /** Runs once per token that gets a 401. It may return the new token. */
  refresh?: (() => unknown) | undefined
  /**
   * How long a call that began during a refresh waits for it, in ms. A later call starts a new one.
   * Default: 10,000.
   */
  maxWait?: number | undefined
}

/** A token read from a file often ends in a line break. */
const toHeader = (token: Token): string | undefined =>
  token ? `Bearer ${token.trim()}` : undefined

/**
 * Sends a token with each request to the base's origin. A function is asked at each request. With
 * `refresh`, a call that gets a 401 is sent once more with the new token. Give `refresh` a client
 * of its own. To send no token on one call, pass it `use: [bearer(null)]`.
 *
 * @example
 * const api = fetcher(base, { use: [bearer(() => session.token, { refresh: session.renew })] })
 */
export const bearer = (token: TokenSource, options: BearerOptions = {}): Middleware => {
  checkOptions('bearer', options)
  const { refresh, maxWait = 10_000 } = options
  check(
    !token || /string|function/.test(typeof token),
    'bearer: the token must be a string or a function',
  )
  check(!refresh || typeof refresh === 'function', 'bearer: refresh must be a function')
  check(isAmount(maxWait), 'bearer: maxWait must be a number of ms')

  // A fixed token with no refresh needs none of the tracking below.
  if (!refresh && typeof token !== 'function')
    return credentials(async (url, init, next) => sendAuthorized(url, init, next, toHeader(token)))

  // If `refresh` calls this same client at once, that call keeps its 401 and does not wait for
  // itself.
  let isStartingRefresh = false
  const tokens = trackTokens(
    token,
    () => {
      try {
        isStartingRefresh = true
        return refresh?.()
      } finally {
        isStartingRefresh = false
      }
    },
    maxWait,
  )

  return credentials(async (url, init, next) => {
    init = withOwnBody(init)
    const { method, body, signal } = init
    const send = (current: Token): Promise<Response> =>
      sendAuthorized(url, init, next, toHeader(current))

    const canRefresh = refresh && !isStartingRefresh
    const ticket = await abortable(tokens.ask(contextOf(init)?.queuedAt), signal)
    const response = await send(ticket.current)
    if (response.status !== 401 || !canRefresh) return response

    // A call that `refresh` itself makes after an `await` looks like any other, and would wait for
    // ever.
    const awaitRefresh: AwaitRefresh = async (done, beganBeforeCall) => {
      const hasEnded = abortable(done, signal).then(() => true)
      // Always with a timer, or workerd would take a wait for another visitor's refresh for a hang.
      if (await within(beganBeforeCall ? maxWait : Infinity, hasEnded)) return
      throw new Error(
        `bearer: refresh has not ended in ${maxWait} ms. If it calls this client, it waits for itself: give it one without bearer`,
      )
    }
    // The call gives up its place in a `throttle` while it waits, or a refresh that needs that
    // place would never start.
    const renewing = abortable(tokens.renew(ticket, awaitRefresh, !isSafe(method)), signal)
    const renewal = await (contextOf(init)?.standAside?.(renewing) ?? renewing).catch((error) => {
      discard(response)
      throw error
    })

    // A stream can't be sent again, and a write that was redirected may have been carried out.
    // Such a call keeps its 401, and the refresh serves the next one.
    if (!renewal || isStream(body) || (response.redirected && !isRead(method))) return response
    discard(response)
    init = { ...init, signal: signalToRepeat(signal) }
    return send(renewal.token)
  })
}
