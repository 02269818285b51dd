import type { Options } from './types.js'

/** What a client keeps for the add-ons, under names that are no methods. */
export interface Internals {
  /** The options that it was made with, `base` among them. */
  $: Options
  /** Makes another of its kind from options. A development client and a typed one have this. */
  _?: (defaults: Options) => object
}

export const defaultsOf = (client: object): Options => (client as Internals).$
