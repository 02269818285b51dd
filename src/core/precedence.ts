// Whose layer wins, where two have the same role:
// 1. A call's `retry`, `bearer` or `basic` takes the place of the client's: `replaceable`.
// 2. A call's `timeout` does so if it is longer. A shorter one runs beside it: `raisable`.
// 3. Under `extend` both run and the parent's is outermost, so the child's replaces nothing:
//    `inherit`.

import { send } from '../client/send.js'
import type { Middleware, MiddlewareInit, Next } from '../client/types.js'
import { layersOf, type Marks, marksOf } from './context.js'

/** The call's own layers, if the layer that asks is the client's. */
const ownLayers = ({ use }: MiddlewareInit, next: Next): readonly Middleware[] =>
  // `use` is the call's list if it has one, and only a client's layer has all of that still ahead.
  use?.every((layer) => layersOf(next)?.includes(layer)) ? use : []

/** A layer that, on a client, runs the call's layer of the same role in its own place. */
export const replaceable = (marks: Marks, run: Middleware): Middleware => {
  const hasRole = (layer: Middleware): boolean => marksOf(layer)?.role === marks.role

  const layer: Middleware = (url, init, next) => {
    const own = ownLayers(init, next)
    const replacement = own.find(hasRole)
    if (!replacement) return run(url, init, next)

    // The replacement must not run a second time, and it replaces all the client's of that role.
    const stays = (each: Middleware): boolean =>
      !hasRole(each) || (each !== replacement && own.includes(each))
    const rest = (layersOf(next) as Middleware[]).filter(stays)
    return send(marksOf(replacement)?.run, ...rest)(url, { ...init, use: own.filter(stays) })
  }
  return Object.assign(layer, { $: { ...marks, run } })
}

/** A `timeout` of `marks.ms`. A call's longer one runs in its place, as well as in its own. */
export const raisable = (marks: Marks & { ms: number }, run: Middleware): Middleware => {
  const layer: Middleware = (url, init, next) => {
    const longer = ownLayers(init, next)
      .map(marksOf)
      .find((own) => Number(own?.limit) > marks.ms)
    return (longer?.run ?? run)(url, init, next)
  }
  return Object.assign(layer, { $: { ...marks, run } })
}

/**
 * Hides the layer's role, so that a call's `bearer` can't take its place. There it would see the
 * parent's base, and send no token to the child's.
 */
const pin = (layer: Middleware): Middleware =>
  marksOf(layer)?.role === 'credentials'
    ? (url, init, next) => layer(url, init, (url, init) => next(url, init))
    : layer

/**
 * The layers of a child of `extend`. For one on another origin, `around` has two layers that show
 * the parent's the parent's base.
 */
export const inherit = (
  parent: readonly Middleware[],
  child: readonly Middleware[],
  around?: [enter: Middleware, leave: Middleware],
): Middleware[] => [...(around ? [around[0], ...parent.map(pin), around[1]] : parent), ...child]
