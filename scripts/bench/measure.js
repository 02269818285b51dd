import { readFileSync } from 'node:fs'
import { Bench } from 'tinybench'

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

/** The mean ms of each task in each round. The tasks take turns, in a new random order each round. */
export const runRounds = async (tasks, { rounds = 21, time = 100 } = {}) => {
  const means = mapValues(tasks, () => [])
  for (let round = 0; round < rounds; round++) {
    const bench = new Bench({
      time,
      iterations: 1,
      warmup: round === 0,
      warmupIterations: 1,
      throws: true,
    })
    const left = Object.keys(tasks)
    while (left.length > 0) {
      const [name] = left.splice(Math.random() * left.length, 1)
      bench.add(name, tasks[name], { async: true })
    }
    for (const { name, result } of await bench.run()) means[name].push(result.latency.mean)
  }
  return means
}

/** The ms that each task takes: the median of its rounds. */
export const interleave = async (tasks, options) =>
  mapValues(await runRounds(tasks, options), median)

/** Compares round by round, so that drift in the machine's speed cancels out. */
export const pairedRatio = (times, others) =>
  median(times.map((time, round) => time / others[round]))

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
