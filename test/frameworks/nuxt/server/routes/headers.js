import { fetcher } from 'fetchlet'

// What reaches another route of the app through each kind of fetch.
export default defineEventHandler(async (event) => {
  const send = (api) => api.post('/echo', {}, { headers: { authorization: 'mine' } })
  return {
    wrapped: await send(clientFor(event)),
    native: await send(fetcher('/api', { fetch: $fetch.native })),
    bare: await send(fetcher('/api', { fetch: event.fetch })),
  }
})
