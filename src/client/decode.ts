import type { Parse } from './types.js'

type Match = [whole: string, earlier: string | undefined, type: string]

/** Reads a body as `parse` says, or else by its content type. An HTTP error's stays readable. */
export const decode = async (response: Response, parse?: Parse | null): Promise<unknown> => {
  // A header that was sent twice is a list, and by the Fetch standard its last type counts.
  const lastType = /([^"]*, )?([^; ]*)/
  const [, , type] = lastType.exec(response.headers.get('content-type') || '') as string[] as Match
  // A version may follow, as in `x-amz-json-1.1`. `null` stands for text that may hold JSON.
  parse ??= /\bjson(-\d|$)/i.test(type) ? 'json' : /^$|^text|\bxml$/i.test(type) ? null : 'blob'

  if (parse === 'json' || parse == null) {
    const text = await (response.ok ? response : response.clone()).text()
    try {
      // Servers mislabel JSON. Only objects and arrays count: a long number would lose digits.
      if (parse || /^$|^\s*[[{]/.test(text)) return text ? JSON.parse(text) : undefined
    } catch (error) {
      // Text that only looked like JSON stays text, and so does an HTTP error's broken JSON.
      if (parse && response.ok) throw error
    }
    return text
  }
  return parse ? (response.ok ? response : response.clone())[parse]() : response
}
