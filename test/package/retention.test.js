import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { bundle } from '../../scripts/size/bundle.js'
import { run } from '../support/shell.js'

// V8 keeps a function's optimised code only while one of its closures is alive.
test.each([
  ['as shipped', () => readFileSync('dist/index.js', 'utf8')],
  ['minified again', () => bundle("export { fetcher } from 'fetchlet'")],
])('a client holds its latest method, and only that one: %s', async (_, load) => {
  const url = `data:text/javascript;base64,${btoa(await load())}`
  const script = `
    import { fetcher } from '${url}'
    const api = fetcher()
    const methods = [new WeakRef(api.get), new WeakRef(api.post)]
    await new Promise(setImmediate)
    gc()
    console.log(...methods.map((method) => typeof method.deref()), typeof api)`
  const output = await run('node', ['--expose-gc', '--input-type=module', '-e', script])
  expect(output).toBe('undefined function object\n')
})
