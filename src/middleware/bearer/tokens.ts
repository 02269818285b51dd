import { remember } from '../../shared/remember.js'

export type Token = string | null | undefined
export type TokenSource = Token | (() => Token | Promise<Token>)

/** What a call knows of its token when it is sent. */
export interface Ticket {
  /** What the user's function gave. */
  given: Token
  /** What stands in for that since a refresh. */
  current: Token
  /** The call's place in the order of calls and refreshes. */
  sentAt: number
}

interface Refresh {
  done: Promise<Token>
  startedAt: number
  endedAt: number
}

/** Awaits a refresh. `mayBeItsOwn` says that the call began after it, and so may be part of it. */
export type Wait = (done: Promise<Token>, mayBeItsOwn: boolean) => Promise<Token>

export interface Tokens {
  ask(): Promise<Ticket>
  /** The token to try after a 401. */
  renew(ticket: Ticket, wait: Wait): Promise<Token>
}

/** How many stale tokens are remembered, for calls whose 401 comes late. */
const REMEMBERED = 100

/** Keeps track of tokens and their refreshes, for any number of users. */
export const trackTokens = (source: TokenSource, refresh: () => unknown): Tokens => {
  // The latest refresh of each stale token.
  const refreshes = new Map<Token, Refresh>()
  // What `refresh` returned, by the token it stands in for, for as long as `source` gives that one.
  const replacements = new Map<Token, string>()
  let clock = 0

  const ask = async (): Promise<Ticket> => {
    const sentAt = ++clock
    const given = typeof source === 'function' ? await source() : source
    return { given, current: replacements.get(given) ?? given, sentAt }
  }

  // A token says whose call it is. The lack of one does not, so what is got for it serves one call.
  const isAnonymous = ({ given }: Ticket): boolean => !given && typeof source === 'function'

  const run = async (ticket: Ticket): Promise<Token> => {
    const result = await refresh()
    const now = await ask()
    // A caller that keeps the new token itself stays in charge of it, and can sign out.
    if (typeof result !== 'string' || now.given !== ticket.given) return now.current
    if (!isAnonymous(ticket)) remember(replacements, ticket.given, result, REMEMBERED)
    return result
  }

  const start = (ticket: Ticket): Refresh => {
    const started: Refresh = {
      startedAt: ++clock,
      endedAt: Number.POSITIVE_INFINITY,
      done: run(ticket),
    }
    remember(refreshes, ticket.current, started, REMEMBERED)
    started.done.then(
      () => {
        started.endedAt = ++clock
      },
      () => {
        // After a failure, the next 401 tries again.
        started.endedAt = 0
      },
    )
    return started
  }

  const renew: Tokens['renew'] = async (ticket, wait) => {
    const join = (each: Refresh): Promise<Token> => wait(each.done, ticket.sentAt > each.startedAt)
    // A refresh serves the calls that were sent before it ended. A later 401 is news.
    const latest = refreshes.get(ticket.current)
    const earlier = latest && ticket.sentAt < latest.endedAt ? latest : undefined

    if (isAnonymous(ticket)) {
      // The refresh under way may be this user's, and may store a token. Its outcome is not ours.
      if (earlier) await join({ ...earlier, done: earlier.done.catch(() => undefined) })
      const { current } = await ask()
      return current || join(start(ticket))
    }

    await join(earlier ?? start(ticket))
    // For a late call, the token that followed its own may be under refresh by now.
    const following = refreshes.get((await ask()).current)
    if (following?.endedAt === Number.POSITIVE_INFINITY) await join(following)
    return (await ask()).current
  }

  return { ask, renew }
}
