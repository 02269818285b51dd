import { hasTag } from '../client/kinds.js'

const POLYFILLED = ['Blob', 'FormData', 'URLSearchParams', 'URL'] as const

/**
 * Tests a value's kind: its tag, or for a polyfill the name of the global class that it belongs to.
 * Looking globals up by name is slow, so the client itself asks for just the classes that it needs.
 */
export const is = (value: unknown, kinds: RegExp): boolean => {
  const name = POLYFILLED.find((name) => globalThis[name] && value instanceof globalThis[name])
  return name ? kinds.test(name) : hasTag(kinds, value)
}
