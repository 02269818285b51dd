import { toSegment } from '../helpers/segment.js'

export type Params = Record<string, unknown>

/** A list is its items with commas between, which is OpenAPI's default style. */
const toSegments = (value: unknown, name: string): string =>
  [value]
    .flat()
    .map((item) => toSegment(item, name))
    .join() || toSegment('', name)

/**
 * Puts params into an OpenAPI path, `/a/{id}`, or into a pattern of the router's, `/a/:id`. To
 * each, the other's marks are text: `/a/{id}:cancel`, `/{a}/:id`.
 */
export const fill = (pattern: string, params: Params = {}): string => {
  const braced = /{(.*?)}/.exec(pattern)?.[1]
  if (braced && (braced in params || !/\/:/.test(pattern)))
    return pattern.replace(/{(.*?)}/g, (_, name) => toSegments(params[name], name))

  return pattern.replace(
    // An escaped character, or a param with the slash or dot before it.
    /\\(.)|([/.]?):(\w+)\+?(\??)/g,
    (token, escaped: string, lead: string, name: string, isOptional?: string) => {
      if (params[name] == null) {
        if (isOptional) return ''
        // A colon inside a segment may be text, as in `/users:search`.
        if (!lead) return escaped ?? token
      }
      return lead + toSegments(params[name], name)
    },
  )
}
