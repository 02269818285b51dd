import { fetcher } from 'fetchlet'
import { fetcher as tiny } from 'fetchlet/tiny'
import { show } from '../../run-cases.js'

interface Echo {
  url: string
  headers: Record<string, string>
}

export default async function Page() {
  const api = fetcher(process.env.API, { headers: { 'x-page': 2, 'x-old': null } })
  const full: Echo = await api.get<Echo>('/full', { next: { revalidate: 0 } })
  const small: Echo = await tiny(process.env.API).get<Echo>('/tiny')
  return <output>{show([full.url, full.headers['x-page'], small.url])}</output>
}
