import { toSegment } from '../helpers/segment.js'

/** Puts params into an OpenAPI path, `/a/{id}`, or into a pattern of the router's, `/a/:id`. */
export const fill = (pattern: string, params: Record<string, unknown> = {}): string =>
  pattern.replace(
    // A name in braces, an escaped character, or a param with the slash or dot before it.
    /{(.*?)}|\\(.)|([/.]?):(\w+)\+?(\??)/g,
    (token, braced: string, escaped: string, lead = '', name = braced, isOptional?: string) => {
      if (params[name] == null) {
        if (isOptional) return ''
        // In OpenAPI a colon is text, as in `/a/{id}:cancel`.
        if (!braced && !lead) return escaped ?? token
      }
      return lead + toSegment(params[name], name)
    },
  )
