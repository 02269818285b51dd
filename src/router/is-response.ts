import type { Untyped } from './types.js'

/** By its tag, because Node's adapters have response classes of their own beside the platform's. */
export const isResponse = (value: Untyped): value is Response =>
  value?.[Symbol.toStringTag] === 'Response'
