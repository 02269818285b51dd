import { createHash } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { build } from 'esbuild'
import { minify } from 'terser'
import { BANNER, manifest } from './entries.js'

const bundle = async (options) => {
  const contents = ['index', 'middleware/index', 'helpers/index', 'userscript/index']
    .map((entry) => `export * from './src/${entry}.ts'`)
    .join('\n')
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    format: 'iife',
    globalName: 'fetchlet',
    target: 'es2022',
    // The project's tsconfig would put "use strict" at the top, where it holds for a userscript too.
    tsconfigRaw: {},
    write: false,
    ...options,
  })
  return outputFiles[0].text
}

/** The line for a userscript's header, for a file of dist/ that is served from `folder`. */
export const requireLine = (name, folder) => {
  const hash = createHash('sha256')
    .update(readFileSync(`dist/${name}`))
    .digest('hex')
  return `// @require ${folder.replace(/\/*$/, '/')}${name}#sha256=${hash}`
}

/** One script, for `@require` and `<script>`, that defines `fetchlet` with all but the router. */
export const buildGlobal = async () => {
  writeFileSync('dist/fetchlet.js', `${BANNER}\n${await bundle()}`)
  const { code } = await minify(await bundle({ minify: true }))
  writeFileSync('dist/fetchlet.min.js', `${BANNER}\n${code}`)

  const published = `https://cdn.jsdelivr.net/npm/${manifest.name}@${manifest.version}/dist`
  const lines = ['fetchlet.js', 'fetchlet.min.js'].map((name) => requireLine(name, published))
  writeFileSync('dist/require.txt', `${lines.join('\n')}\n`)
}
