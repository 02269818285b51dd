import type { Middleware, Options } from '../client/types.js'

// Registered, so that the module and CommonJS copies of the package know each other's marks.
const NAME = /* @__PURE__ */ Symbol.for('fetchlet.shareable')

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
): Marked => Object.assign(marked, { [NAME]: name })

/** The name that `shareable` gave, or `undefined` for what is not marked. */
export const nameOf = (marked: object): string | undefined => (marked as { [NAME]?: string })[NAME]
