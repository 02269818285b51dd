import type { Middleware } from '../../client/types.js'
import { abortable } from '../../shared/abortable.js'
import { needsCredential, sendAuthorized } from '../../shared/authorize.js'
import { check, checkOptions, isAmount } from '../../shared/check.js'
import { discard } from '../../shared/discard.js'
import { isStream } from '../../shared/is-stream.js'
import { isRead } from '../../shared/methods.js'
import { sleep } from '../../shared/sleep.js'
import { type Token, trackTokens, type Wait } from './tokens.js'

export interface BearerOptions {
  /** Runs once per token that gets a 401. It may return the new token. */
  refresh?: () => unknown
  /** How long a call that began during a refresh waits for it, in ms. Default: 10,000. */
  maxWait?: number
}

/**
 * Adds a Bearer token to requests that stay on the base's origin. A function is asked at each
 * request. With `refresh`, a call that gets a 401 is replayed once with the new token.
 */
export const bearer = (
  token: string | (() => Token | Promise<Token>),
  options: BearerOptions = {},
): Middleware => {
  checkOptions('bearer', options)
  const { refresh, maxWait = 10_000 } = options
  check(
    !token || /string|function/.test(typeof token),
    'bearer: the token must be a string or a function',
  )
  check(!refresh || typeof refresh === 'function', 'bearer: refresh must be a function')
  check(isAmount(maxWait), 'bearer: maxWait must be a number of ms')

  // A call that `refresh` makes at once through this client is known for what it is, and keeps its 401.
  let isStartingRefresh = false
  const tokens = trackTokens(token, () => {
    try {
      isStartingRefresh = true
      return refresh?.()
    } finally {
      isStartingRefresh = false
    }
  })

  return async (url, init, next) => {
    if (!needsCredential(url, init)) return next(url, init)
    const send = (current: Token): Promise<Response> =>
      // A token read from a file often ends in a line break.
      sendAuthorized(url, init, next, current ? `Bearer ${current.trim()}` : undefined)

    // One that it makes later looks like any other, so the wait has an end.
    const wait: Wait = async (done, mayBeItsOwn) => {
      if (
        mayBeItsOwn &&
        !(await sleep(
          maxWait,
          init.signal,
          done.then(() => true),
        ))
      ) {
        throw new Error(
          `bearer: refresh has not ended in ${maxWait} ms. If it calls this client, it waits for itself: give it one without bearer`,
        )
      }
      return done
    }

    const canRefresh = refresh && !isStartingRefresh
    const ticket = await abortable(tokens.ask(), init.signal)
    const response = await send(ticket.current)
    if (response.status !== 401 || !canRefresh) return response

    // A stream can't be sent again, and a write that was redirected may have been carried out.
    // Such a call keeps its 401, and the refresh serves the next one.
    const canReplay = !isStream(init.body) && (!response.redirected || isRead(init.method))
    if (canReplay) discard(response)
    const fresh = await abortable(tokens.renew(ticket, wait), init.signal).catch((error) => {
      if (!canReplay) discard(response)
      throw error
    })
    return canReplay ? send(fresh) : response
  }
}
