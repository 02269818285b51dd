/**
 * Compiles a route's pattern in one pass, so that no rule rewrites another's output.
 * What it doesn't know passes through as regex: groups, and the `?` that makes a param optional.
 */
export const compile = (pattern: string): RegExp => {
  const source = pattern.replace(
    // A param with the slash or dot before it (`(?:` is no param), a wildcard, a dot, a spare slash.
    /([/.]?)(?<!\?):(\w+)(\+?)|(\/?)\*|\.|\/(?=\/|$)/g,
    (token, lead: string, name?: string, isRest?: string, slash?: string): string => {
      // A rest leaves trailing slashes out, and an extension holds no dot.
      if (name) return `(${lead && `\\${lead}`}(?<${name}>${isRest ? '.*[^/]' : `[^/${lead}]+?`}))`
      if (slash != null) return `(${slash}.*)?`
      return token === '.' ? '\\.' : ''
    },
  )
  return RegExp(`^${source}/*$`)
}
