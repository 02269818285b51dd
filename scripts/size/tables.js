// The tables of sizes in docs/benchmark.md.
import { ADD_ONS } from '../build/entries.js'

const SCRIPTS = /\.min\.js$/

/** The rows that are no single export, in the order of the page. */
const BUNDLES = {
  '.size/tiny.js': 'the tiny tier',
  '.size/tiny+chain+tiny.retry+tiny.timeout.js':
    'the tiny tier with its `chain`, `retry` and `timeout`',
  '.size/fetcher.js': 'the client',
  '.size/fetcher+tiny.retry+tiny.timeout.js': "the client with tiny's `retry` and `timeout`",
  '.size/fetcher+retry+timeout.js': "the client with the middleware's `retry` and `timeout`",
  '.size/fetcher+retry+timeout+dedupe+cache+progress.js':
    'the same with `dedupe`, `cache` and `progress`',
  '.size/fetcher+typed.js': 'the client with `typed`',
  '.size/fetcher+AutoRouter.js': 'the client with `AutoRouter`',
}

const labelOf = (path) => BUNDLES[path] ?? `\`${path.replace(/^\.size\/(.*)\.js$/, '$1')}\``

/** The size that the page gives for a path. */
export const figureIn = (page, path) => {
  const row = page.split('\n').find((line) => line.startsWith(`| ${labelOf(path)} |`))
  return Number(row?.split('|')[2].replace(/\D/g, ''))
}

/** `sizes` has the bytes of each path. */
export const writeTables = async (sizes) => {
  const table = (title, paths) => {
    const rows = paths.map(
      (path) => `| ${labelOf(path)} | ${sizes[path].toLocaleString('en')} B |\n`,
    )
    return `| ${title} | gzip -9 |\n| --- | --- |\n${rows.join('')}`
  }
  const tables = [
    table(
      'script',
      Object.keys(sizes).filter((path) => SCRIPTS.test(path)),
    ),
  ]
  for (const entry of ADD_ONS) {
    const names = Object.keys(await import(`../../dist/${entry}.js`)).sort((a, b) =>
      a.localeCompare(b),
    )
    tables.push(
      table(
        `fetchlet/${entry}`,
        names.map((name) => `.size/${name}.js`),
      ),
    )
  }
  const folded = [
    '<details><summary>Each script and each export</summary>\n',
    ...tables,
    '</details>',
  ]
  return [table('what people ship', Object.keys(BUNDLES)), ...folded].join('\n')
}
