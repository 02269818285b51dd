import {
  type Context,
  contextOf,
  layersOf,
  type Marks,
  marksOf,
  withContext,
} from '../client/context.js'
import type { Middleware } from '../client/types.js'

/**
 * A layer that, on a client, gives its place to a call's layer of the same role. A `timeout` gives
 * its `ms`: it yields to a longer limit alone, and that one also stays where the call has it.
 */
export const replaceable = (marks: Marks, run: Middleware, ms?: number): Middleware => {
  const role = marks.role as keyof Context
  const layer: Middleware = (url, init, next) => {
    const own = init.use ?? []
    const moved = contextOf(init)?.[role]
    if (moved && (moved === layer || !own.includes(layer))) return next(url, init)

    // `init.use` is the call's list if it has one, and all of that lies ahead of a client's layer.
    const rival =
      own.every((each) => layersOf(next)?.includes(each)) &&
      own.find(
        (each) =>
          marksOf(each)?.role === marks.role &&
          !((marksOf(each)?.limit as number) <= (ms as number)),
      )
    const runRival = rival && marksOf(rival)?.run
    if (!runRival) return run(url, init, next)
    const inner = marks.limit ? init : withContext(init, { [role]: rival })
    return runRival(url, inner, next)
  }
  return Object.assign(layer, { $: { ...marks, run } })
}
