// How a layer in a call's `use` takes the place of the client's.

import { send } from '../client/send.js'
import type { Middleware, MiddlewareInit, Next } from '../client/types.js'
import { layersOf, type Marks, marksOf } from './context.js'

/** The call's own layers, if the layer that asks is the client's. */
export const ownLayers = ({ use }: MiddlewareInit, next: Next): readonly Middleware[] =>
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
