import { expect, test } from 'vitest'
import { home } from '../support/portable.js'
import { runScript } from '../support/shell.js'

test("tiny's timeout lets go of a finished call's body while its timer runs on", async () => {
  const kept = await runScript(`
    const tiny = await import('fetchlet/tiny')
    const api = tiny.fetcher('${home}', { fetch: tiny.chain([tiny.timeout(600_000)]) })
    const upload = async () => {
      const body = new Uint8Array(9)
      await api.put('/', body)
      return new WeakRef(body)
    }
    const bodies = await Promise.all([upload(), upload(), upload()])
    for (let round = 0; round < 100 && bodies.some((body) => body.deref()); round++) {
      await new Promise((resolve) => setTimeout(resolve, 5))
      gc()
    }
    console.log(bodies.filter((body) => body.deref()).length)`)
  expect(kept).toBe('0\n')
})
