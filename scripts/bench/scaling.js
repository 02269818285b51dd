import { ok } from 'node:assert'
import { ndjson, sse } from '../../dist/helpers.js'
import { fetcher } from '../../dist/index.js'
import { progress, throttle } from '../../dist/middleware.js'
import { interleave, liveMegabytes, number, table } from './measure.js'

const READERS = { progress: (response) => response.body, sse, ndjson }

/** Reads a stream from the server. `onTenth` is awaited after each tenth of its items. */
const drain = async (server, kind, megabytes, items, onTenth) => {
  const use = kind === 'progress' ? [progress(() => {})] : []
  const response = await fetcher(server).get(`stream/${kind}/${megabytes}`, { use, parse: false })
  let count = 0
  for await (const _ of READERS[kind](response)) {
    if (++count % Math.floor(items / 10) === 0) await onTenth()
  }
  ok(count > 0)
  return count
}

/** The most that live memory grows by, over ten looks. This pass is not timed. */
const growth = async (server, kind, megabytes) => {
  const items = await drain(server, kind, megabytes)
  const before = await liveMegabytes()
  let most = before
  await drain(server, kind, megabytes, items, async () => {
    most = Math.max(most, await liveMegabytes())
  })
  return `${number(most - before, 1)} MB`
}

/** The worst case for a line reader: one line, in small chunks. */
const longLine = async (read, megabytes) => {
  const encoder = new TextEncoder()
  const parts = [
    read === sse ? 'data:' : '"',
    ...Array(megabytes * 1000).fill('a'.repeat(1000)),
    '"\n\n',
  ]
  const body = ReadableStream.from(parts.values()).pipeThrough(
    new TransformStream({
      transform: (text, controller) => controller.enqueue(encoder.encode(text)),
    }),
  )
  for await (const item of read(new Response(body)))
    ok((item.data ?? item).length >= megabytes * 1e6)
}

const queue = (count) => {
  const middleware = throttle({ concurrency: 1 })
  const { signal } = new AbortController()
  return Promise.all(
    Array.from({ length: count }, () => middleware('', { signal }, async () => {})),
  )
}

const timeBoth = async (run, small) => {
  const times = await interleave(
    { small: () => run(small), large: () => run(small * 10) },
    { rounds: 5 },
  )
  return [
    `${number(times.small)} ms`,
    `${number(times.large)} ms`,
    number(times.large / times.small, 1),
  ]
}

export const measureScaling = async (server) => {
  const rows = []
  for (const kind of Object.keys(READERS)) {
    const times = await timeBoth((megabytes) => drain(server, kind, megabytes), 10)
    const memory = [await growth(server, kind, 10), await growth(server, kind, 100)]
    rows.push([`\`${kind}\`, 10 and 100 MB`, ...times, memory.join(', ')])
  }
  for (const [name, read] of Object.entries({ sse, ndjson })) {
    rows.push([
      `\`${name}\`, one line of 1 and 10 MB`,
      ...(await timeBoth((megabytes) => longLine(read, megabytes), 1)),
      '',
    ])
  }
  rows.push(['`throttle`, 100,000 and 1,000,000 queued', ...(await timeBoth(queue, 100_000)), ''])
  return table(['work', 'small', 'large', 'ratio', 'growth in live memory'], rows)
}
