import type { Middleware, Options } from '../client/types.js'
import { marksOf } from './context.js'

/**
 * Tells `cache` and `dedupe` that a middleware or a fetch does not depend on who is calling, so that
 * they may answer in its place. Never mark one that adds a credential.
 *
 * @param name Stands for it in stored keys. Give one to a fetch, and to a middleware that changes or
 * checks responses; it must differ when their behaviour does.
 */
export const shareable = <Marked extends Middleware | NonNullable<Options['fetch']>>(
  marked: Marked,
  name = '',
): Marked => Object.assign(marked, { $: { ...marksOf(marked), name } })
