// The table of other clients' options in docs/moving-over.md, from the one that the warnings use.
import { readFileSync } from 'node:fs'
import { transform } from 'esbuild'

export const PAGE = 'docs/moving-over.md'

const { code } = await transform(readFileSync('src/dev/peer-options.ts', 'utf8'), { loader: 'ts' })
export const { PEER_OPTIONS } = await import(`data:text/javascript,${encodeURIComponent(code)}`)

const toRow = ([names, advice]) => `| \`${names.replaceAll(' ', '`, `')}\` | ${advice} |\n`

/** The page, with its table up to date. */
export const freshPage = () =>
  readFileSync(PAGE, 'utf8').replace(
    /(?<=<!-- options -->\n).*?(?=<!-- end -->)/s,
    () => `| option | here |\n| --- | --- |\n${PEER_OPTIONS.map(toRow).join('')}`,
  )
