import { build } from 'esbuild'
import { minify } from 'terser'

/** The committed scripts, by their entries in src/. */
export const SNIPPETS = {
  index: 'snippet.min.js',
  'tiny/fetcher': 'tiny.min.js',
  console: 'console.min.js',
}

// Inlined, a step's parameters become temporary variables, which compress worse than the step did.
const TERSER = { module: true, ecma: 2020, compress: { reduce_funcs: false, unsafe: true } }

// A page may have a `var URL` of its own. Every browser has the class under a second name.
const OWN_URL =
  'let URL=self.webkitURL??self.URL,globalThis=new Proxy({},{get:(_,name)=>name=="URL"?URL:self[name]});'

/** A script that defines `fetcher` alone. */
export const buildSnippet = async (name) => {
  const { outputFiles } = await build({
    entryPoints: [`src/${name}.ts`],
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
  })
  const { code } = await minify(outputFiles[0].text, structuredClone(TERSER))
  const [, body, local] = /^(.*)export\{([\w$]+) as fetcher\};$/s.exec(code)
  const prelude = name === 'console' ? OWN_URL : ''
  // A `var` can be declared twice, so the snippet can be pasted twice.
  return `var fetcher=(()=>{${prelude}${body}return ${local}})();`
}
