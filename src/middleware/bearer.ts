import type { Middleware } from '../client/types.js'
import { abortable } from '../shared/abortable.js'
import { needsCredential, sendAuthorized } from '../shared/authorize.js'
import { discard } from '../shared/discard.js'
import { isStream } from '../shared/is-stream.js'

type Token = string | null | undefined

export interface BearerOptions {
  /** Runs once per token that gets a 401. It may return the new token. */
  refresh?: () => unknown
}

/** How many stale tokens are remembered, for calls whose 401 comes late. */
const REMEMBERED = 100

const remember = <Value>(map: Map<Token, Value>, token: Token, value: Value): void => {
  map.delete(token)
  map.set(token, value)
  if (map.size > REMEMBERED) map.delete(map.keys().next().value)
}

/**
 * Adds a Bearer token to requests that stay on the base's origin. A function is asked at each
 * request. With `refresh`, a call that gets a 401 is replayed once with the new token.
 */
export const bearer = (
  token: string | (() => Token | Promise<Token>),
  { refresh }: BearerOptions = {},
): Middleware => {
  const refreshes = new Map<Token, Promise<void>>()
  // What `refresh` returned, by the token it stands in for, for as long as `token` gives that one.
  const replacements = new Map<Token, string>()
  // A call that `refresh` itself makes through this client must not wait for `refresh`.
  let isStartingRefresh = false

  const ask = async (): Promise<[given: Token, current: Token]> => {
    const given = typeof token === 'function' ? await token() : token
    return [given, replacements.get(given) ?? given]
  }

  const runRefresh = async (given: Token): Promise<void> => {
    let result: unknown
    try {
      isStartingRefresh = true
      result = refresh?.()
    } finally {
      isStartingRefresh = false
    }
    result = await result
    // A caller that keeps the new token itself stays in charge of it, and can sign out.
    const [givenNow] = await ask()
    if (typeof result === 'string' && givenNow === given) remember(replacements, given, result)
  }

  const renew = async (given: Token, stale: Token): Promise<Token> => {
    // Having no token is a state that comes back, so it is judged afresh instead of remembered.
    const isDue = stale || !(await ask())[1]
    if (isDue && !refreshes.has(stale)) {
      const running = runRefresh(given)
      const forget = (): boolean => refreshes.delete(stale)
      remember(refreshes, stale, running)
      running.then(stale ? undefined : forget, forget)
    }
    await refreshes.get(stale)
    // For a late call, the token that followed its own may be under refresh by now.
    await refreshes.get((await ask())[1])
    return (await ask())[1]
  }

  return async (url, init, next) => {
    if (!needsCredential(url, init)) return next(url, init)
    const send = (current: Token): Promise<Response> =>
      // A token read from a file often ends in a line break.
      sendAuthorized(url, init, next, current ? `Bearer ${current.trim()}` : undefined)

    const canRefresh = refresh && !isStartingRefresh
    const [given, current] = await abortable(ask(), init.signal)
    const response = await send(current)
    if (response.status !== 401 || !canRefresh) return response

    // A stream can't be sent again, so its call keeps the 401. The refresh serves the next one.
    const canReplay = !isStream(init.body)
    if (canReplay) discard(response)
    const fresh = await abortable(renew(given, current), init.signal).catch((error) => {
      if (!canReplay) discard(response)
      throw error
    })
    return canReplay ? send(fresh) : response
  }
}
