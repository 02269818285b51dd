// The table of other clients' options in docs/moving-over.md, from the one that the warnings use.
import { readFileSync } from 'node:fs'
import { transform } from 'esbuild'
import { withParts } from '../marked-parts.js'

export const PAGE = 'docs/moving-over.md'

const { code } = await transform(readFileSync('src/dev/peer-options.ts', 'utf8'), { loader: 'ts' })
export const { PEER_OPTIONS } = await import(`data:text/javascript,${encodeURIComponent(code)}`)

const toRow = ([names, advice]) => `| \`${names.replaceAll(' ', '`, `')}\` | ${advice} |`

/** The page, with its table up to date. */
export const freshPage = () =>
  withParts(readFileSync(PAGE, 'utf8'), {
    options: ['| option | here |', '| --- | --- |', ...PEER_OPTIONS.map(toRow)].join('\n'),
  })
