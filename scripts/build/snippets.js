import { build } from 'esbuild'
import { minify } from 'terser'

/** The committed scripts, by their entries in src/. */
export const SNIPPETS = {
  index: 'snippet.min.js',
  'tiny/fetcher': 'tiny.min.js',
  'console/index': 'console.min.js',
}

// Inlined, a step's parameters become temporary variables, which compress worse than the step did.
const TERSER = { module: true, ecma: 2020, compress: { reduce_funcs: false, unsafe: true } }

// A page may have a `var URL` of its own. Every browser has the class under a second name.
const OWN_URL =
  'let URL=self.webkitURL??self.URL,globalThis=new Proxy({},{get:(_,name)=>name=="URL"?URL:self[name]});'

// A console prints the value of a paste's last statement.
const GREETING = `"Ready. fetcher(base) makes a client, and a method sends the request: await fetcher('/api').get('/items')";`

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
  const [prelude, greeting] = name === 'console/index' ? [OWN_URL, GREETING] : ['', '']
  // A `var` can be declared twice, so the snippet can be pasted twice.
  return `var fetcher=(()=>{${prelude}${body}return ${local}})();${greeting}`
}
