import { is } from './is.js'

/**
 * Fills `Headers` or `URLSearchParams` from several sources. A later source replaces the names it
 * mentions, an array repeats its name, and a nullish value only removes.
 */
export const merge = <Target extends Headers | URLSearchParams>(
  target: Target,
  ...sources: unknown[]
): Target => {
  for (let source of sources) {
    source ||= {}
    // URLSearchParams reads any list of pairs, `Headers` too, into one that can be walked twice.
    const entries = is(source, /Object/)
      ? Object.entries(source as object)
      : new URLSearchParams(source as string[][])
    for (const [name] of entries) target.delete(name)
    for (const [name, value] of entries) {
      // Only arrays have `map`. `[value].flat()` would say the same, but is slow in V8.
      for (const item of value?.map ? value : [value]) {
        if (item != null) target.append(name, item)
      }
    }
  }
  return target
}
