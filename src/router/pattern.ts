/** Decodes a part of a url. A broken escape stays as it was typed. */
export const decode = (text: string): string => {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/**
 * One spelling for each path: all is decoded but `%25` and `%2F`, which would change its meaning.
 */
export const normalize = (path: string): string => path.replace(/(%(?!2[5f])[^/]{2})+/gi, decode)

/**
 * Compiles a route's pattern in one pass, so that no rule rewrites another's output.
 * What it doesn't know passes through as regex: groups, and the `?` that makes a param optional.
 */
export const compile = (pattern: string): RegExp =>
  RegExp(
    `^${pattern.replace(
      // A param with the slash or dot before it (`(?:` and `\:` start none), a wildcard, literal
      // text that a regex would misread, a spare slash.
      /([/.]?)(?<![?\\]):(\w+)(\+?)(:?)|(\/?)\*|\\?([.$]|(%[^/]{2})+)|\/(?=\/|$)/g,
      (
        _,
        lead: string,
        name?: string,
        isRest?: string,
        colon?: string,
        slash?: string,
        text = '',
      ): string => {
        if (colon) throw Error('escape : as \\:')
        // A rest param does not take trailing slashes, and a param after a dot takes no further
        // dot.
        if (name)
          return `(${lead && `[${lead}]`}(?<${name}>${isRest ? '.*[^/]' : `[^/${lead}]+?`}))`
        return slash == null ? normalize(text).replace(/\W/g, '\\$&') : `(${slash}.*)?`
      },
    )}/*$`,
    's',
  )
