import { tick } from '../../core/context.js'
import { remember } from '../remember.js'

export type Token = string | null | undefined
export type TokenSource = Token | (() => Token | Promise<Token>)

/** What a call knows of its token when it is sent. */
export interface Ticket {
  /** What the user's function gave. */
  given: Token
  /** The token to send: `given`, or what a refresh has returned in its place. */
  current: Token
  /** The call's place in the order of calls and refreshes. */
  sentAt: number
  /** The same for the moment when the call began, before any `throttle`. */
  beganAt: number
  /** When it was sent, in ms since 1970. */
  time: number
}

/** What a refresh came to. */
interface Outcome {
  token: Token
  /** False when the token may be that of somebody who signed in meanwhile. */
  isSameUser: boolean
}

interface Refresh {
  done: Promise<Outcome>
  outcome?: Outcome
  /** These two are ticks. */
  startedAt: number
  endedAt: number
  /** When it started, in ms since 1970. */
  time: number
  /** Has those who await this refresh take the outcome of another, if that comes first. */
  handOver(done: Promise<Outcome>): void
}

/** Awaits a refresh. One that began before the call did may be waiting for that very call. */
export type AwaitRefresh = (done: Promise<unknown>, beganBeforeCall: boolean) => Promise<void>

type Follow = (refresh: Refresh) => Promise<void>

/** The token to try, and the refresh that it came of. */
interface Renewal {
  token: Token
  from: Refresh | undefined
}

export interface Tokens {
  ask(queuedAt?: number): Promise<Ticket>
  /**
   * The token to try after a 401. A write gets one only if our own refreshes made it of the
   * write's.
   */
  renew(
    ticket: Ticket,
    awaitRefresh: AwaitRefresh,
    isWrite: boolean,
  ): Promise<{ token: Token } | undefined>
}

/**
 * How many stale tokens are remembered once their refresh has ended, for calls whose 401 comes
 * late.
 */
const REMEMBERED = 10_000

/** Keeps track of tokens and their refreshes, for any number of users. */
export const trackTokens = (
  source: TokenSource,
  refresh: () => unknown,
  maxWait: number,
): Tokens => {
  const running = new Map<Token, Refresh>()
  const ended = new Map<Token, Refresh>()
  const latestOf = (token: Token): Refresh | undefined => running.get(token) ?? ended.get(token)
  // What `refresh` returned, by the token it stands in for, for as long as `source` gives that one.
  const replacements = new Map<Token, string>()

  const ask: Tokens['ask'] = async (queuedAt) => {
    const [sentAt, time] = [tick(), Date.now()]
    const given = typeof source === 'function' ? await source() : source
    return {
      given,
      current: replacements.get(given) ?? given,
      sentAt,
      beganAt: queuedAt ?? sentAt,
      time,
    }
  }

  // A token identifies a user, but calls with no token may be anyone's. So a token that is got for
  // one of them must serve no other.
  const isAnonymous = ({ given }: Ticket): boolean => !given && typeof source === 'function'

  const run = async (ticket: Ticket, isSameUser: boolean): Promise<Outcome> => {
    const result = await refresh()
    const { given, current } = await ask()
    if (typeof result !== 'string') return { token: current, isSameUser }
    // The user's function gives another token now, so it has stored the new one. Remembering a
    // replacement would keep them signed in after a sign-out.
    if (given !== ticket.given)
      return { token: current, isSameUser: isSameUser && current === result }
    if (!isAnonymous(ticket)) remember(replacements, given, result, REMEMBERED)
    return { token: result, isSameUser }
  }

  const start = (ticket: Ticket, isSameUser: boolean): Refresh => {
    const startedAt = tick()
    let handOver: Refresh['handOver'] = () => {}
    const done = new Promise<Outcome>((resolve, reject) => {
      handOver = (other) => other.then(resolve, reject)
    })
    const started: Refresh = { startedAt, endedAt: Infinity, time: Date.now(), done, handOver }
    handOver(run(ticket, isSameUser))
    // A refresh of this token that is still running has been given up. With no token, it may be
    // another user's.
    if (!isAnonymous(ticket)) running.get(ticket.current)?.handOver(done)
    running.set(ticket.current, started)
    // After a failure nothing is kept, so the next 401 tries again.
    const end = (outcome?: Outcome): void => {
      if (running.get(ticket.current) === started) running.delete(ticket.current)
      if (!outcome) return
      Object.assign(started, { outcome, endedAt: tick() })
      remember(ended, ticket.current, started, REMEMBERED)
    }
    started.done.then(end, () => end())
    return started
  }

  /** Whether this refresh, or those that followed from it, gave the token to the same user. */
  const leadsTo = ({ outcome, startedAt }: Refresh, token: Token): boolean => {
    if (!outcome?.isSameUser) return false
    const following = latestOf(outcome.token)
    return (
      outcome.token === token ||
      (!!following && following.startedAt > startedAt && leadsTo(following, token))
    )
  }

  /** A refresh that never settles must not block every later call. */
  const isGivenUp = ({ outcome, startedAt, time }: Refresh, ticket: Ticket): boolean =>
    !outcome && startedAt < ticket.beganAt && ticket.time - time > maxWait

  /** The refresh that answers this call's 401. A call that was sent after one ended needs a new one. */
  const earlierOf = (ticket: Ticket): Refresh | undefined => {
    const latest = latestOf(ticket.current)
    return latest && ticket.sentAt < latest.endedAt && !isGivenUp(latest, ticket)
      ? latest
      : undefined
  }

  // What a call that has got a 401 does:
  //
  // | the call had | a refresh of its token has | so the call                                     |
  // | ------------ | -------------------------- | ----------------------------------------------- |
  // | no token     | begun                      | waits, and takes a token that has been stored   |
  // | no token     | not begun, or stored none  | starts its own, whose token serves it alone     |
  // | a token      | begun                      | waits for that one, and for one that follows it |
  // | a token      | not begun                  | starts one, unless a write's user has changed   |

  const renewAnonymous = async (ticket: Ticket, follow: Follow): Promise<Renewal> => {
    // The running refresh may be this user's and may store a token, so wait for it. It may also be
    // someone else's, so ignore its result and its failure.
    const other = earlierOf(ticket)
    if (other) await follow({ ...other, done: other.done.catch(() => ({}) as Outcome) })
    const { current } = await ask()
    if (current) return { from: other, token: current }
    const own = start(ticket, true)
    await follow(own)
    return { from: own, token: own.outcome?.token }
  }

  const renewKnown = async (ticket: Ticket, follow: Follow, isWrite: boolean): Promise<Renewal> => {
    const isSameUser = (await ask()).current === ticket.current
    if (isWrite && !isSameUser && !earlierOf(ticket)) return { from: undefined, token: undefined }
    const first = earlierOf(ticket) ?? start(ticket, isSameUser)
    await follow(first)
    // If this call's 401 came late, the new token may have expired too, and have a refresh running.
    const following = running.get((await ask()).current)
    if (following && !isGivenUp(following, ticket)) await follow(following)
    return { from: first, token: (await ask()).current }
  }

  const renew: Tokens['renew'] = async (ticket, awaitRefresh, isWrite) => {
    const follow: Follow = ({ done, startedAt }) => awaitRefresh(done, startedAt < ticket.beganAt)
    const { from, token } = await (isAnonymous(ticket) ? renewAnonymous : renewKnown)(
      ticket,
      follow,
      isWrite,
    )
    // A write is sent again only with a changed token. A session in a cookie has no token, so there
    // nothing needs to change.
    const hasChanged = !ticket.current || (token && token !== ticket.current)
    return !isWrite || (hasChanged && from && leadsTo(from, token)) ? { token } : undefined
  }

  return { ask, renew }
}
