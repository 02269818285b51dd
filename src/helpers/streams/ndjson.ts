import { checkLength, DEFAULT_LIMIT, readLines, type StreamOptions } from './lines.js'

const parse = (line: string, number: number): unknown => {
  try {
    return JSON.parse(line)
  } catch (cause) {
    throw new SyntaxError(`ndjson: line ${number} is not JSON: ${(cause as Error).message}`, {
      cause,
    })
  }
}

/**
 * Reads a response that has one JSON value on each line, as it arrives. Leaving the loop cancels
 * it.
 *
 * @example
 * for await (const user of ndjson<User>(await api.get('/export', { parse: false }))) {
 *   console.log(user.name)
 * }
 */
export async function* ndjson<Value = unknown>(
  response: Response,
  { limit = DEFAULT_LIMIT }: StreamOptions = {},
): AsyncGenerator<Value, void> {
  let number = 0
  // The CR of a CRLF stays on its line: to JSON it is white space.
  for await (const [lines] of readLines(response, /\n/, limit)) {
    for (const line of lines) {
      checkLength(`ndjson: line ${++number}`, line.length, limit)
      if (line.trim()) yield parse(line, number) as Value
    }
  }
}
