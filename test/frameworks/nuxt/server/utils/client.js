import { fetcher } from 'fetchlet'

export const clientFor = (event) =>
  fetcher('/api', {
    fetch: (url, init) => event.fetch(url, { ...init, headers: Object.fromEntries(init.headers) }),
  })
