import type { Middleware, Options } from '../client/types.js'
import { marksOf } from './context.js'

/** The name of a shareable layer that changes no response, and so is no part of a stored key. */
export const HARMLESS = ''

export const isShareable = (layer: Middleware): boolean => marksOf(layer)?.name !== undefined

/**
 * Tells `cache` and `dedupe` that a middleware or a fetch does not depend on who is calling, so
 * that they may answer without running it. Never mark one that adds a credential.
 *
 * @param name Stands for it in stored keys. Give one to a fetch, and to a middleware that changes
 * or checks responses; it must differ when their behaviour does.
 * @example
 * const api = fetcher(base, { use: [cache(), shareable(addRequestId)] })
 */
export const shareable = <Marked extends Middleware | NonNullable<Options['fetch']>>(
  marked: Marked,
  name: string = HARMLESS,
): Marked => Object.assign(marked, { $: { ...marksOf(marked), name } })
