import { gmStore } from 'fetchlet/userscript'
import { afterEach, expect, test, vi } from 'vitest'

const URL = 'https://api.test/a'
afterEach(() => vi.unstubAllGlobals())

test('gmStore names a missing grant, is bounded, and writes nothing in clear', async () => {
  vi.stubGlobal('GM_getValue', () => {})
  expect(() => gmStore()).toThrow('// @grant GM_setValue')
  const values = new Map([['theirs', 1]])
  const storage = {
    listValues: async () => [...values.keys()],
    getValue: async (name) => values.get(name),
    setValue: async (name, value) => values.set(name, value),
    deleteValue: async (name) => values.delete(name),
  }
  const store = gmStore({ storage, max: 2 })
  await Promise.all([1, 2, 3, 4].map((n) => store.set(`${URL}?hush=${n}`, { hush: { body: [1] } })))
  expect([values.size, values.has('theirs'), /hush/.test([...values])]).toEqual([3, true, false])
})
