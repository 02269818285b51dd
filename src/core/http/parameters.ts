// A quoted string may hold semicolons and escaped quotes.
const PARAMETER = /;\s*([^\s;=]+)\s*(?:=\s*(?:"((?:\\.|[^"\\])*)"?|([^;]*)))?/g

/**
 * The `; name=value` parts of a header, by their names in lower case. The first of a name counts.
 */
export const readParameters = (text: string): Map<string, string> =>
  new Map(
    [...text.matchAll(PARAMETER)]
      .reverse()
      .map(([, name = '', quoted, token = '']) => [
        name.toLowerCase(),
        quoted?.replace(/\\(.)/g, '$1') ?? token.trim(),
      ]),
  )
