// A quoted string may hold commas, semicolons and escaped quotes.
const LINK = /<([^<>]*)>((?:"(?:\\.|[^"\\])*"|[^",])*)/g
const PARAMETER = /;\s*([^\s;=]+)\s*=\s*(?:"((?:\\.|[^"\\])*)"|([^\s;]*))/g

/** The target of the first link whose `rel` includes `next`, in a `Link` header (RFC 8288). */
export const nextLink = (header: string): string | undefined => {
  for (const [, target, parameters = ''] of header.matchAll(LINK)) {
    const rel = [...parameters.matchAll(PARAMETER)].find(
      ([, name]) => name?.toLowerCase() === 'rel',
    )
    if (/(^|\s)next(\s|$)/i.test(rel?.[2] ?? rel?.[3] ?? '')) return target
  }
  return undefined
}
