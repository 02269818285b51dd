import { parse } from 'acorn'
import { analyze } from 'eslint-scope'

export const LETTERS = [...'etarsonhlcdpiyubfgmwxvjkqzSRUBLOPDAEFHINJTC_$']

/** The scopes from `inner` up to, but without, `outer`. */
const scopesBetween = (inner, outer) =>
  inner === outer ? [] : [inner, ...scopesBetween(inner.upper, outer)]

/**
 * Lists a module's variables. `key` is the source name, numbered when it repeats, and `rivals` are
 * the variables that can't share its letter: neighbours, and those it would shadow or be hidden by.
 */
const findVariables = (tree) => {
  const { scopes } = analyze(tree, { ecmaVersion: 2022, sourceType: 'module' })
  const counts = new Map()
  const variables = new Map()
  for (const variable of scopes.flatMap((scope) => scope.variables)) {
    if (variable.defs.length === 0) continue
    const count = (counts.get(variable.name) ?? 0) + 1
    counts.set(variable.name, count)
    const key = count === 1 ? variable.name : `${variable.name} ${count}`
    variables.set(variable, { key, rivals: new Set() })
  }

  const uses = new Map()
  for (const [variable, entry] of variables) {
    const { scope, references, identifiers } = variable
    const crossed = references.flatMap(({ from }) => scopesBetween(from, scope))
    // `catch (a) { let a }` is a syntax error, though these are two scopes.
    const catchBody = scope.type === 'catch' ? scope.childScopes : []
    for (const other of [scope, ...crossed, ...catchBody].flatMap((each) => each.variables)) {
      if (other === variable || !variables.has(other)) continue
      entry.rivals.add(variables.get(other))
      variables.get(other).rivals.add(entry)
    }
    for (const node of [...identifiers, ...references.map(({ identifier }) => identifier)]) {
      uses.set(node.start, { end: node.end, variable: entry })
    }
  }
  return { variables: [...variables.values()], uses }
}

/**
 * Prepares a module for renaming. It must hold no shorthand property and no `export { name }`.
 * `print(letters)` takes a Map from variable to letter.
 */
export const prepare = (code) => {
  const tree = parse(code, { ecmaVersion: 2022, sourceType: 'module', ranges: true })
  const { variables, uses } = findVariables(tree)
  const pieces = []
  let position = 0
  for (const [start, { end, variable }] of [...uses].sort(([a], [b]) => a - b)) {
    pieces.push([code.slice(position, start), variable])
    position = end
  }
  const print = (letters) =>
    pieces.reduce((text, [before, variable]) => text + before + letters.get(variable), '') +
    code.slice(position)
  return { variables, print }
}

/** Whether no rival of `variable` holds `letter`. */
const isFree = (letters, variable, letter) =>
  [...variable.rivals].every((rival) => letters.get(rival) !== letter)

/** Gives each variable its letter from `table`, or the first free one if that is missing or taken. */
export const assign = (variables, table) => {
  const letters = new Map()
  for (const variable of variables) {
    const choices = [table[variable.key], ...LETTERS]
    letters.set(
      variable,
      choices.find((letter) => letter && isFree(letters, variable, letter)),
    )
  }
  return letters
}
