import { writeFileSync } from 'node:fs'
import { build } from 'esbuild'
import { minify } from 'terser'

/** One script, for `@require` and `<script>`, that defines `fetchlet` with all but the router. */
export const buildGlobal = async () => {
  const contents = ['index', 'middleware', 'helpers', 'userscript']
    .map((entry) => `export * from './dist/${entry}.js'`)
    .join('\n')
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'iife',
    globalName: 'fetchlet',
    write: false,
  })
  writeFileSync('dist/fetchlet.min.js', (await minify(outputFiles[0].text)).code)
}
