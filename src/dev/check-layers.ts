// Checks a call's middleware, and above all two of one role, of which the later is not obeyed.

import { send } from '../client/send.js'
import type { Middleware, MiddlewareInit, Next, Options } from '../client/types.js'
import { layersOf, type Marks, marksOf } from '../core/context.js'
import { IDEMPOTENT, isListed, PASSING_STATUSES } from '../core/http/passing.js'
import { beforeFetch } from '../core/route.js'
import { shareable } from '../core/shareable.js'
import { listOf } from './values.js'
import { warn } from './warn.js'

/** What a layer of either tier is. */
const kindOf = (layer: Middleware): Marks => marksOf(layer)?.tiny ?? marksOf(layer) ?? {}

/** The user's layers in a fetch that `chain` or `toFetch` has made. */
const heldBy = (fetch: Options['fetch']): readonly Middleware[] =>
  beforeFetch(layersOf(fetch) ?? []).slice(1)

/** The layers in `use` that will run: a call's own takes the place of the client's. */
const runningOf = (defaults: Options, options: Options): Middleware[] => {
  const own = listOf(options.use).filter(Boolean)
  const stays = (layer: Middleware): boolean => {
    const { role, ms = 0 } = marksOf(layer) ?? {}
    const replaces = (other: Marks | undefined): boolean =>
      other?.role === role && (role !== 'timeout' || Number(other?.limit) > ms)
    return !role || !own.map(marksOf).some(replaces)
  }
  return [...listOf(defaults.use).filter(Boolean).filter(stays), ...own]
}

const repeats = ({ retryOptions }: Marks, method: string): boolean =>
  !!retryOptions &&
  (retryOptions.limit ?? 1) > 0 &&
  isListed(retryOptions.methods ?? IDEMPOTENT, method)

const statusesOf = ({ retryOptions }: Marks): readonly number[] =>
  retryOptions?.statuses ?? PASSING_STATUSES

/** Two that serve different methods or statuses are meant to stand together. */
const overrulesRetry = (earlier: Marks, later: Marks, method: string): boolean =>
  repeats(earlier, method) &&
  (later.retryOptions?.limit === 0 ||
    (repeats(later, method) &&
      statusesOf(later).some((each) => statusesOf(earlier).includes(each))))

const isIdle = ({ ms, limit }: Marks): boolean => ms !== limit

/** A limit on silences is meant to stand beside a longer one on the whole. */
const overrulesTimeout = (earlier: Marks, later: Marks): boolean =>
  Number(earlier.ms) < Number(later.ms) && (!isIdle(earlier) || isIdle(later))

const pairsOf = <Item>(items: Item[]): [Item, Item][] =>
  items.flatMap((earlier, at) => items.slice(at + 1).map((later): [Item, Item] => [earlier, later]))

export const checkLayers = (method: string, defaults: Options, options: Options): void => {
  const held = heldBy({ ...defaults, ...options }.fetch)
  if (![...listOf(defaults.use), ...listOf(options.use), ...held].every(Boolean)) warn('falsyLayer')

  const inUse = runningOf(defaults, options).map(kindOf)
  const inFetch = held.filter(Boolean).map(kindOf)
  const running = [...inUse, ...inFetch]
  // A client's fetch runs last, but it was written first: what is in `use` overrides it.
  const written = options.fetch ? running : [...inFetch, ...inUse]
  if (written.some(({ ms }) => ms === 0)) warn('zeroTimeout')
  if (!written.flatMap(statusesOf).every(Number.isInteger)) warn('textStatus')

  const between = (inner: Marks, outer: Marks): Marks[] =>
    running.slice(running.indexOf(outer), running.indexOf(inner))
  for (const [earlier, later] of pairsOf(written)) {
    if (overrulesRetry(earlier, later, method)) warn('twoRetries')
    const isDeadline = between(earlier, later).some(({ role }) => role === 'retry')
    if (overrulesTimeout(earlier, later) && !isDeadline) warn('twoTimeouts')
  }

  // A client's `retry` serves many methods. One on a call is there for that call.
  const own = [...listOf(options.use), ...heldBy(options.fetch)].filter(Boolean).map(kindOf)
  const wanted = own.filter(({ retryOptions }) => retryOptions && retryOptions.limit !== 0)
  if (wanted.length && !wanted.some((marks) => repeats(marks, method))) warn('methodNotRepeated')
}

/**
 * `next`, with a look at what a second `bearer` or `basic` finds. Only a request shows whether the
 * first one has a token.
 */
export const watchCredentials = (
  defaults: Options,
  options: Options,
  init: MiddlewareInit,
  next: Next,
): Next => {
  const [, ...later] = new Set(
    runningOf(defaults, options).filter((layer) => kindOf(layer).role === 'credentials'),
  )
  if (!later.length || init.headers.has('authorization')) return next
  const look = shareable<Middleware>((url, init, next) => {
    if (init.headers.has('authorization')) warn('twoCredentials')
    return next(url, init)
  })
  return send(
    ...(layersOf(next) ?? []).flatMap((layer) => (later.includes(layer) ? [look, layer] : [layer])),
  )
}
