import { expect, test } from 'vitest'
import { assign, prepare } from '../../scripts/build/rename.js'

test('a table that asks for one letter everywhere still gives a working program', () => {
  const { variables, print } = prepare(`
    let outer = 1, add = (left) => (right) => left + right + outer
    try { throw 0 } catch (error) { let inner = add(2)(3); globalThis.result = inner }`)
  const table = Object.fromEntries(variables.map(({ key }) => [key, 'e']))
  const sandbox = {}
  new Function('globalThis', print(assign(variables, table)))(sandbox)
  expect(sandbox.result).toBe(6)
})
