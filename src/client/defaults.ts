import type { Options } from './types.js'

/** The options that a client was made with, `base` among them. */
export const defaultsOf = (client: object): Options => (client as { $: Options }).$

/** Where a development client keeps its `fetcher`, so that clients made from it warn too. */
export const DERIVE: unique symbol = /* @__PURE__ */ Symbol.for('fetchlet.derive')
