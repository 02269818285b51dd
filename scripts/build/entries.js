import { readFileSync } from 'node:fs'
import { build } from 'esbuild'

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'))
const { name, version, license, exports } = manifest

/** A plain comment: bundlers would keep one that is marked as legal, at their users' cost. */
export const BANNER = `// ${name} ${version} | ${license} licence`

/** The package's entries beside the two tiers, each a folder of src/. */
export const ENTRIES = Object.keys(exports)
  .filter((path) => /^\.\/\w+$/.test(path))
  .map((path) => path.slice(2))
  .filter((name) => name !== 'tiny')

/** The entries whose exports are add-ons. */
export const ADD_ONS = ENTRIES.filter((name) => name !== 'dev')

/** An add-on that needs the client imports the built one, so that a bundle holds it once. */
const builtClient = (extension) => ({
  name: 'built-client',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^(\.\.\/)+index\.js$/ }, () => ({
      path: `./index${extension}`,
      external: true,
    })),
})

/** All stay readable, so that stack frames have names. The user's bundler shakes and minifies them. */
export const buildEntries = async () => {
  for (const [format, extension] of Object.entries({ esm: '.js', cjs: '.cjs' })) {
    await build({
      entryPoints: [
        { in: 'src/index.ts', out: 'index' },
        { in: 'src/dev/tiny/index.ts', out: 'tiny-dev' },
        ...['tiny', ...ENTRIES].map((name) => ({ in: `src/${name}/index.ts`, out: name })),
      ],
      outdir: 'dist',
      outExtension: { '.js': extension },
      bundle: true,
      format,
      target: 'es2022',
      banner: { js: BANNER },
      plugins: [builtClient(extension)],
    })
  }
}
