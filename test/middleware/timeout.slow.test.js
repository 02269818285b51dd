import { afterEach, expect, test, vi } from 'vitest'
import { runScript } from '../support/shell.js'

afterEach(() => vi.restoreAllMocks())

test('50,000 finished calls under timeout hold under 5 MB', async () => {
  const output = await runScript(`
    const api = fetcher({ use: [timeout(1e6)], signal: new AbortController().signal, fetch: () => Response.json(1) })
    const used = async () => { await new Promise(setImmediate); gc(); gc(); return process.memoryUsage().heapUsed }
    await api.get()
    const before = await used()
    for (let n = 0; n < 50_000; n++) await api.get()
    console.log(await used() - before)`)
  expect(Number(output)).toBeLessThan(5e6)
})
