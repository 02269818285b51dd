// size-limit holds the files to their limits. These hold the limits to the promises.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { ADD_ONS } from '../../scripts/build/entries.js'
import { bundle } from '../../scripts/size/bundle.js'
import { gzipSize } from '../../scripts/size/gzip.js'
import { bytes, readLimits, sizeTable } from '../../scripts/size/limits.js'

const limits = readLimits()
const readme = readFileSync('README.md', 'utf8')

test.each([
  ['.size/fetcher.js', 1499],
  ['.size/tiny.js', 649],
  ['.size/tiny+chain+tiny.retry+tiny.timeout.js', 1600],
  ['.size/fetcher+tiny.retry+tiny.timeout.js', 2450],
  ['.size/Router.js', 1100],
  ['.size/AutoRouter.js', 1550],
  ['.size/fetcher+typed.js', 2507],
])('the limit of %s is within %i B', (path, ceiling) => {
  expect(limits[path]).toBeLessThanOrEqual(ceiling)
})

test.each(['fetcher', 'tiny'])('the limit of %s has no slack', async (name) => {
  const entry = name === 'tiny' ? 'fetchlet/tiny' : 'fetchlet'
  expect(gzipSize(await bundle(`export { fetcher } from '${entry}'`))).toBe(
    limits[`.size/${name}.js`],
  )
})

test.each(ADD_ONS)(
  'each export of %s has a limit, and unused it leaves nothing behind',
  async (entry) => {
    for (const name of Object.keys(await import(`fetchlet/${entry}`))) {
      expect(Object.keys(limits)).toContain(`.size/${name}.js`)
    }
    // A copy of the code, so that it is shaken on its merits and not on `sideEffects: false`.
    const code = readFileSync(`dist/${entry}.js`, 'utf8').replace(/^export \{[^}]*\};/m, '')
    expect(await bundle(code, 'dist')).toBe('')
  },
)

test('the docs give the limits (if not: npm run pin)', () => {
  expect(readFileSync('docs/sizes.md', 'utf8')).toContain(sizeTable(limits))
})

test("the README's figures are the limits and the benchmark's", () => {
  const benchmark = readFileSync('docs/benchmark.md', 'utf8')
  const cells = (name) => benchmark.match(RegExp(`^\\| ${name}.*`, 'm'))[0].split(' | ')
  const peers = ['itty-fetcher', 'ofetch', 'wretch', 'ky'].map((name) => cells(name)[1])
  const ours = [
    'fetcher',
    'tiny',
    'fetcher+retry+timeout',
    'tiny+chain+tiny.retry+tiny.timeout',
    'fetcher+tiny.retry+tiny.timeout',
  ].map((name) => bytes(limits[`.size/${name}.js`]))
  expect(new Set(readme.match(/\d[\d,]* B\b/g))).toEqual(new Set([...ours, ...peers]))

  const [, , , , ratio, , share] = cells('fetchlet')
  expect(readme).toContain(`${ratio} times`)
  expect(readme).toContain(`${Number.parseInt(share, 10)}% of`)
})
