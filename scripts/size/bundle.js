import { build } from 'esbuild'
import { minify } from 'terser'

/** What a user's build makes of a module: bundled and minified by esbuild, then by terser. */
export const bundle = async (contents, resolveDir = '.') => {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  })
  return (await minify(outputFiles[0].text, { module: true, compress: { passes: 2 } })).code
}
