// A quoted value may hold commas, and the names of other directives.
const DIRECTIVE = /(?:^|,)\s*([^\s=,"]+)(?:=(?:"((?:\\.|[^"\\])*)"|([^\s,]*)))?(?:"[^"]*"|[^,])*/g

export type Directives = Map<string, string>

/** The directives of `Cache-Control`, by their names in lower case. The first of a name counts. */
export const readDirectives = (headers: Headers): Directives => {
  const directives: Directives = new Map()
  const text = headers.get('cache-control')
  for (const [, name = '', quoted, token] of text?.matchAll(DIRECTIVE) ?? []) {
    if (!directives.has(name.toLowerCase()))
      directives.set(name.toLowerCase(), quoted ?? token ?? '')
  }
  return directives
}

/** Whole seconds as ms. It is NaN, which fails every comparison, for anything else. */
export const toMs = (seconds: string | undefined): number =>
  /^\d+$/.test(`${seconds}`) ? Math.min(Number(seconds), 2 ** 31) * 1000 : Number.NaN
