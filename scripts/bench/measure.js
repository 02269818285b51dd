import { readFileSync } from 'node:fs'
import { Bench } from 'tinybench'

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

/**
 * The ms that each task takes. The tasks take turns, in an order that shifts every round, so that
 * drift in the machine's speed hits them alike. A task's figure is the median of its rounds' means.
 */
export const interleave = async (tasks, { rounds = 21, time = 100 } = {}) => {
  const names = Object.keys(tasks)
  const means = Object.fromEntries(names.map((name) => [name, []]))
  for (let round = 0; round < rounds; round++) {
    const bench = new Bench({
      time,
      iterations: 1,
      warmup: round === 0,
      warmupIterations: 1,
      throws: true,
    })
    for (const index of names.keys()) {
      const name = names[(index + round) % names.length]
      bench.add(name, tasks[name], { async: true })
    }
    for (const { name, result } of await bench.run()) means[name].push(result.latency.mean)
  }
  return Object.fromEntries(names.map((name) => [name, median(means[name])]))
}

export const repeat = (count, call) => async () => {
  for (let done = 0; done < count; done++) await call()
}

/** The MB still in use after a collection, on the heap and in buffers. */
export const liveMegabytes = async () => {
  for (let pass = 0; pass < 3; pass++) {
    gc()
    await new Promise((resolve) => setTimeout(resolve, 5))
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return (heapUsed + arrayBuffers) / 1e6
}

export const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]))

const { devDependencies } = JSON.parse(readFileSync(new URL('package.json', import.meta.url)))
export const withVersion = (name) => `${name} ${devDependencies[name] ?? ''}`.trim()

export const number = (value, digits = 0) =>
  value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits })

export const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')
