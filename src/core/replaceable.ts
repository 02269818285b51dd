import { layersOf, type Marks, marksOf } from '../client/context.js'
import { send } from '../client/send.js'
import type { Middleware } from '../client/types.js'

/**
 * A layer that, on a client, gives its place to a call's layer of the same role. A `timeout` gives
 * its `ms`: it yields to a longer limit alone, and that one also stays where the call has it.
 */
export const replaceable = (marks: Marks, run: Middleware, ms?: number): Middleware => {
  const hasRole = (layer: Middleware): boolean => marksOf(layer)?.role === marks.role
  const isRival = (layer: Middleware): boolean =>
    hasRole(layer) && !((marksOf(layer)?.limit as number) <= (ms as number))

  const layer: Middleware = (url, init, next) => {
    const own = init.use ?? []
    const inner = layersOf(next) ?? []
    // `init.use` is the call's list if it has one, and all of that lies ahead of a client's layer.
    const rival = own.every((each) => inner.includes(each)) && own.find(isRival)
    if (!rival) return run(url, init, next)

    const stays = (each: Middleware): boolean =>
      ms !== undefined || !hasRole(each) || (each !== rival && own.includes(each))
    const rest = send(marksOf(rival)?.run, ...inner.filter(stays))
    return rest(url, { ...init, use: own.filter(stays) })
  }
  return Object.assign(layer, { $: { ...marks, run } })
}
