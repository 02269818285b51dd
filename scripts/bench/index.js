// `npm run bench` prints the figures. With `-- --write` it also puts them, and the chart, in the docs.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus } from 'node:os'
import { withParts } from '../marked-parts.js'
import { measureBundles } from './bundles.js'
import { measureCalls, measureCallsWithAddOns } from './calls.js'
import { chart } from './chart.js'
import { measureRouters } from './routers.js'
import { measureScaling } from './scaling.js'
import { measureTypes } from './types.js'

const child = fork(new URL('server.js', import.meta.url))
const [server] = await once(child, 'message')

const sections = {}
const record = (name, text) => {
  sections[name] = text
  console.log(`${text}\n`)
}

record(
  'machine',
  `Measured with Node ${process.version} on ${availableParallelism()} cores of ${cpus()[0].model}.`,
)
const calls = await measureCalls(server)
record('clients', calls.text)
record('bundles', await measureBundles())
record('types', await measureTypes())
record('routers', await measureRouters())
// Last, because they leave the most garbage behind.
record('scaling', await measureScaling(server))
record('stacks', await measureCallsWithAddOns())
child.disconnect()

if (process.argv.includes('--write')) {
  writeFileSync('docs/benchmark.md', withParts(readFileSync('docs/benchmark.md', 'utf8'), sections))
  writeFileSync('docs/benchmark.svg', chart(calls.results))
}
