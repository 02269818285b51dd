import { fetcher, type Options } from 'fetchlet'
import { dedupe, retry, timeout } from 'fetchlet/middleware'
import { show } from '../../../run-cases.js'

/** How many requests two equal calls make in one render. */
const countWith = async (options: Options) => {
  const script = JSON.stringify({ id: Math.random(), steps: ['echo'] })
  const api = fetcher(`${process.env.API}/reply`, { ...options, query: { script } })
  await api.get()
  return (await api.get<{ attempt: number }>()).attempt
}

export default async function Page() {
  const stacks = [[], [retry()], [dedupe()], [timeout(600_000)]]
  return <output>{show(await Promise.all(stacks.map((use) => countWith({ use }))))}</output>
}
