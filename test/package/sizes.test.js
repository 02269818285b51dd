// size-limit holds the files to their limits. These hold the limits to the promises.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { ADD_ONS } from '../../scripts/build/entries.js'
import { bundle } from '../../scripts/size/bundle.js'
import { gzipSize } from '../../scripts/size/gzip.js'
import { CEILINGS, limitFor, readLimits, toleranceFor } from '../../scripts/size/limits.js'
import { figureIn } from '../../scripts/size/tables.js'
// This writes the bundles, which size-limit then reads too.
import '../../scripts/size/bundles.js'

const limits = readLimits()
const readme = readFileSync('README.md', 'utf8')
const page = readFileSync('docs/benchmark.md', 'utf8')

const sizeOf = (path) => gzipSize(readFileSync(path))
const isNear = (figure, size) => Math.abs(figure - size) <= toleranceFor(figure)
const toNumber = (text) => Number(text.replace(/\D/g, ''))

test.each(Object.entries(CEILINGS))('the limit of %s is within %i B', (path, ceiling) => {
  expect(limits[path]).toBeLessThanOrEqual(ceiling)
})

test.each(ADD_ONS)(
  'each export of %s has a limit, and unused it leaves nothing behind',
  async (entry) => {
    for (const name of Object.keys(await import(`../../dist/${entry}.js`))) {
      expect(Object.keys(limits)).toContain(`.size/${name}.js`)
    }
    // A copy of the code, so that it is shaken on its merits and not on `sideEffects: false`.
    const code = readFileSync(`dist/${entry}.js`, 'utf8').replace(/^export \{[^}]*\};/m, '')
    expect(await bundle(code, 'dist')).toBe('')
  },
)

test.each(Object.keys(limits))(
  'the figure for %s is true, and sets its limit (if not: npm run pin)',
  (path) => {
    const figure = figureIn(page, path)
    expect(sizeOf(path)).toSatisfy((size) => isNear(figure, size))
    expect(limits[path]).toBe(limitFor(path, figure))
  },
)

test("the README's figures are the sizes and the benchmark's", () => {
  const benchmark = page.slice(page.indexOf('<!-- clients -->'))
  const cells = (name) => benchmark.match(RegExp(`^\\| ${name}.*`, 'm'))[0].split(' | ')
  const peers = ['itty-fetcher', 'ofetch', 'wretch', 'ky'].map((name) => cells(name)[1])
  peers.push(cells('retry and timeout')[1])
  const ours = [
    'fetcher',
    'tiny',
    'fetcher+retry+timeout',
    'tiny+chain+tiny.retry+tiny.timeout',
  ].map((name) => sizeOf(`.size/${name}.js`))
  const figures = [...new Set(readme.match(/\d[\d,]* B\b/g))]
  expect(figures).toEqual(expect.arrayContaining(peers))
  const own = figures.filter((figure) => !peers.includes(figure)).map(toNumber)
  expect(own.map((figure) => ours.findIndex((size) => isNear(figure, size))).sort()).toEqual([
    0, 1, 2, 3,
  ])

  const [, , , , ratio, , share] = cells('fetchlet')
  expect(readme).toContain(`${ratio} times`)
  expect(readme).toContain(`${Number.parseInt(share, 10)}% of`)
})
