// Reads a form's bracket notation, as `params` and `form` write it, into the record that a schema
// wants.

/** Fields by name. A list in its place holds the values of a name that has no further parts. */
type Tree = Map<string, Tree | FormDataEntryValue[]>

/**
 * The most fields that a form may have, and the most parts that their names may make. Each takes
 * memory.
 */
export const MOST_FIELDS = 100_000
const DEEPEST = 32
const NESTED = /^[^[\]]+(\[[^[\]]+])*(\[])?$/

/** Only the indices 0, 1, 2, … make an array, so none is longer than the form has fields. */
const toValue = (node: Tree | FormDataEntryValue[]): unknown => {
  if (Array.isArray(node)) return node.length > 1 ? node : node[0]
  const list = node.get('')
  if (list && node.size > 1) throw Error()
  if (list) return list
  const items = [...node.keys()].map((_, index) => node.get(`${index}`))
  return items.every((item) => item !== undefined) ? items.map(toValue) : toObject(node)
}

const toObject = (tree: Tree): object =>
  Object.fromEntries([...tree].map(([name, node]) => [name, toValue(node)]))

/**
 * Counts in the body's text, before any field is made. A multipart form has one such header for
 * each.
 */
export const hasTooManyFields = (text: string, type: string): boolean => {
  const start = /^multipart/i.test(type) ? /\ncontent-disposition/gi : /[^&]+/g
  let count = 0
  while (count <= MOST_FIELDS && start.test(text)) count++
  return count > MOST_FIELDS
}

/**
 * Gives `undefined` if the names have too many parts. It throws for names that contradict each
 * other, lie too deep, or could reach a prototype.
 */
export const toRecord = (form: FormData): object | undefined => {
  let nodes = 0
  const root: Tree = new Map()
  const literal = new Map<string, FormDataEntryValue[]>()
  for (const [name, value] of form) {
    const parts = NESTED.test(name) ? name.replaceAll(']', '').split('[', DEEPEST + 1) : [name]
    if (parts.length > DEEPEST || parts.includes('__proto__')) throw Error()
    let node: Tree | FormDataEntryValue[] = root
    for (const [index, part] of parts.entries()) {
      if (Array.isArray(node)) throw Error()
      if (!node.has(part)) {
        if (++nodes > MOST_FIELDS) return undefined
        node.set(part, index < parts.length - 1 ? new Map() : [])
      }
      node = node.get(part) as Tree
    }
    if (!Array.isArray(node)) throw Error()
    node.push(value)
    if (parts.length > 1) literal.set(name, node)
  }

  const record = toObject(root)
  // A schema may ask for a name as it was sent. Those that list the record's keys don't see these.
  for (const [name, values] of literal)
    Object.defineProperty(record, name, { value: toValue(values) })
  return record
}
