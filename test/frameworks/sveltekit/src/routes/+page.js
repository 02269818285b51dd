import { fetcher } from 'fetchlet'
import { cache, dedupe, retry, timeout } from 'fetchlet/middleware'
import { typed } from 'fetchlet/typed'

export const load = async ({ fetch, url }) => {
  const api = fetcher('/api', { fetch })
  if (url.searchParams.has('gone'))
    return { got: (await api.get('/gone', { array: true }))[0].body }
  return {
    got: [
      await api.get('/one'),
      await api.get('/two', { parse: 'json' }),
      await (await api.get('/three', { parse: false })).json(),
      await api.get('/four', { use: [retry(), timeout(600_000)] }),
      await api.get('/five', { use: [cache(), dedupe(), retry(), timeout(600_000)] }),
      await typed(api).get('/{name}', { params: { name: 'six' } }),
    ],
  }
}
