import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { run, scratch } from '../support/shell.js'

const ADVICE = 'Check the id'

test.each([
  [[], 'fetchlet', 'index'],
  [['--conditions=development'], 'fetchlet', 'dev'],
  [[], 'fetchlet/tiny', 'tiny'],
  [['--conditions=development'], 'fetchlet/tiny', 'tiny-dev'],
  [[], 'fetchlet/tiny/dev', 'tiny-dev'],
])('Node with %j loads %s from %s', async (flags, entry, file) => {
  const script = `console.log(require.resolve('${entry}'));
    Promise.all([import('${entry}'), import('./dist/${file}.js')]).then(([a, b]) => console.log(a === b))`
  expect(await run('node', [...flags, '-e', script])).toMatch(RegExp(`/${file}.cjs\ntrue\n$`))
})

/** Runs Vite on an app that has the package installed, in a process that is free of vitest's settings. */
const inViteApp = (script) => {
  const root = scratch()
  for (const name of ['package.json', 'dist']) {
    cpSync(name, join(root, 'node_modules/fetchlet', name), { recursive: true })
  }
  writeFileSync(join(root, 'index.html'), '<script type="module" src="/main.js"></script>')
  writeFileSync(join(root, 'main.js'), "import { fetcher } from 'fetchlet'\nfetcher().delete()")
  const { NODE_ENV, ...env } = process.env
  const source = `import * as vite from 'vite'
    const config = { root: ${JSON.stringify(root)}, configFile: false, logLevel: 'silent' }
    ${script}`
  return run('node', ['--input-type=module', '-e', source], { env })
}

test("Vite's dev server serves the warnings", async () => {
  const code = await inViteApp(`
    const server = await vite.createServer({ ...config, server: { host: '127.0.0.1', port: 0 } })
    await server.listen()
    const read = async (path) => (await fetch(new URL(path, server.resolvedUrls.local[0]))).text()
    console.log(await read(/from "(.*)"/.exec(await read('/main.js'))[1]))
    await server.close()`)
  expect(code).toContain(ADVICE)
})

test("Vite's production build has the client and no warnings", async () => {
  const code = await inViteApp('console.log((await vite.build(config)).output[0].code)')
  expect(code).toContain('duplex')
  expect(code).not.toContain(ADVICE)
  expect(readFileSync('dist/dev.js', 'utf8')).toContain(ADVICE)
})
