// How long the compiler takes over the same calls, with our types and with a peer's.
import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { bundle } from '../size/bundle.js'
import { gzipSize } from '../size/gzip.js'
import { median, number, table, withVersion } from './measure.js'

const FOLDER = 'scripts/bench/.programs'
const ROUNDS = 7
const COMPILERS = {
  7: 'node_modules/.bin/tsc',
  5.4: 'scripts/bench/node_modules/.bin/tsc',
}

/** 100 of GitHub's GETs, spread evenly over those that need no more than names. */
const githubUrls = () => {
  const text = readFileSync('scripts/bench/node_modules/@octokit/openapi-types/types.d.ts', 'utf8')
  const itemsOf = (part) =>
    [...part.matchAll(/^( {2,4})"(.*)": \{$([\s\S]*?)^\1\};$/gm)].map(([, , name, body]) => [
      name,
      body,
    ])
  const operations = new Map(itemsOf(text.slice(text.indexOf('export interface operations'))))
  const urls = itemsOf(text.slice(0, text.indexOf('\n}')))
    .filter(([url]) => /^[^{]*(\{(owner|repo|org|username)\}[^{]*)*$/.test(url))
    .filter(([, body]) => {
      const operation = operations.get(/get: operations\["(.*)"\]/.exec(body)?.[1])
      return operation && !/^\s+query: /m.test(operation)
    })
    .map(([url]) => url)
  return Array.from({ length: 100 }, (_, index) => urls[Math.floor((index * urls.length) / 100)])
}

const paramsOf = (url) => [...url.matchAll(/\{(\w+)\}/g)].map(([, name]) => `${name}: 'a'`).join()

const programs = () => {
  const imports = `import { fetcher } from '../../../dist/types/index.js'
    import { typed } from '../../../dist/types/typed/index.js'`
  const github = (start, call) =>
    [
      "import type { paths } from '@octokit/openapi-types'",
      start,
      ...githubUrls().map(
        (url, index) => `export const r${index} = await ${call(url, paramsOf(url))}`,
      ),
    ].join('\n')

  const routes = Array.from({ length: 200 }, (_, index) => index)
  const router = (start, route, client, call) =>
    [
      start,
      ...routes.map(route),
      client,
      ...routes.map((n) => `export const r${n}: number = ${call(n)}.n${n}`),
    ].join('\n')

  return [
    [
      "100 calls on GitHub's API",
      'openapi-fetch',
      github(
        `${imports}\nconst api = typed<paths>(fetcher())`,
        (url, params) => `api.get('${url}'${params && `, { params: { ${params} } }`})`,
      ),
      github(
        "import create from 'openapi-fetch'\nconst api = create<paths>()",
        (url, params) => `api.GET('${url}'${params && `, { params: { path: { ${params} } } }`})`,
      ),
    ],
    [
      'a router of 200 routes, each called',
      'hono',
      router(
        `${imports}\nimport { AutoRouter } from '../../../dist/types/router/index.js'\nconst app = AutoRouter()`,
        (n) => `.get('/thing${n}/:id', ({ id }) => ({ id, n${n}: 1 }))`,
        'const api = typed<typeof app>(fetcher())',
        (n) => `(await api.get('/thing${n}/:id', { params: { id: '1' } }))`,
      ),
      router(
        "import { Hono } from 'hono'\nimport { hc } from 'hono/client'\nconst app = new Hono()",
        (n) => `.get('/thing${n}/:id', (c) => c.json({ id: c.req.param('id'), n${n}: 1 }))`,
        "const api = hc<typeof app>('/')",
        (n) => `(await (await api.thing${n}[':id'].$get({ param: { id: '1' } })).json())`,
      ),
    ],
  ]
}

/** The ms of one run of the compiler, which throws unless the program compiles. */
const compile = (version, name) => {
  writeFileSync(
    `${FOLDER}/tsconfig.json`,
    JSON.stringify({
      compilerOptions: {
        noEmit: true,
        strict: true,
        skipLibCheck: true,
        module: 'nodenext',
        target: 'es2022',
        types: [],
      },
      files: [name],
    }),
  )
  const start = performance.now()
  execFileSync(COMPILERS[version], ['-p', FOLDER], { stdio: 'inherit' })
  return performance.now() - start
}

export const measureTypes = async () => {
  mkdirSync(FOLDER, { recursive: true })
  const rows = []
  for (const [work, peer, ours, theirs] of programs()) {
    writeFileSync(`${FOLDER}/ours.ts`, ours)
    writeFileSync(`${FOLDER}/theirs.ts`, theirs)
    for (const version of Object.keys(COMPILERS)) {
      const rounds = Array.from({ length: ROUNDS }, () =>
        ['ours.ts', 'theirs.ts'].map((name) => compile(version, name)),
      )
      const [own, other] = [0, 1].map(
        (side) => `${number(median(rounds.map((round) => round[side])))} ms`,
      )
      rows.push([work, version, own, `${other}, ${withVersion(peer)}`])
    }
  }
  rmSync(FOLDER, { recursive: true })

  const peer = await bundle("export { default } from 'openapi-fetch'", 'scripts/bench')
  const sizes = `Under gzip -9, openapi-fetch is ${number(gzipSize(peer))} B.`
  return `${table(['work', 'TypeScript', 'fetchlet', 'peer'], rows)}\n\n${sizes}`
}
