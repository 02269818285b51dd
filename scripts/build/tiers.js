import { build } from 'esbuild'
import { minify } from 'terser'

/** The two tiers, and the file of each one's snippet. They ship minified, for use without a bundler. */
export const TIERS = { index: 'snippet.min.js', tiny: 'tiny.min.js' }

// Inlined, a step's parameters become temporary variables, which compress worse than the step did.
const TERSER = { module: true, ecma: 2020, compress: { reduce_funcs: false, unsafe: true } }

/** A tier as a module, as CommonJS, and as a script that defines `fetcher` alone. */
export const buildTier = async (name) => {
  const { outputFiles } = await build({
    entryPoints: [`src/${name}.ts`],
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
  })
  const { code: esm } = await minify(outputFiles[0].text, structuredClone(TERSER))
  const [, body, local] = /^(.*)export\{(\w+) as fetcher\};$/s.exec(esm)
  return {
    esm,
    cjs: `"use strict";${body}exports.fetcher=${local};`,
    // A `var` can be declared twice, so the snippet can be pasted twice.
    snippet: `var fetcher=(()=>{${body}return ${local}})();`,
  }
}
