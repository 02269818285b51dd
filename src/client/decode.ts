import type { Parse } from './types.js'

type Match = [whole: string, earlier: unknown, lastOfThose: unknown, type: string]

/** Reads a body as `parse` says, or else by its content type. */
export const decode = async (response: Response, parse?: Parse | null): Promise<unknown> => {
  // A content type that was sent twice arrives as a list, and by the Fetch standard the last one
  // counts. A comma inside quotes does not split the list, and a last item that is empty or `*/*`
  // is skipped.
  const lastType = /(("[^"]*"|[^"])*, ?\b)?([^ ,;]*)/
  // A copy, because a host may guard its own headers: in SvelteKit's `load`, `get` throws.
  const type = (
    lastType.exec(new Headers(response.headers).get('content-type') || '') as string[] as Match
  )[3]
  // A version may follow, as in `x-amz-json-1.1`. `null` stands for text that may hold JSON.
  parse ??= /\bjson($|-\d)/i.test(type) ? 'json' : /^$|^text|\bxml$/i.test(type) ? null : 'blob'

  if (parse === 'json' || parse == null) {
    const text = await response.text()
    try {
      // Servers mislabel JSON. Only objects and arrays count: a long number would lose digits.
      if (parse || /^$|^\s*[[{]/.test(text)) return text ? JSON.parse(text) : undefined
    } catch (error) {
      // Text that only looked like JSON stays text, and so does an HTTP error's broken JSON.
      if (response.ok && parse) throw error
    }
    return text
  }
  if (!parse) return response
  return response[parse]()
}
