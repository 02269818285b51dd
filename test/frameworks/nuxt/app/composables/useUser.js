import { fetcher } from 'fetchlet'

const api = fetcher('/api', { fetch: (url, init) => $fetch.native(url, init) })

export const useUser = (id) =>
  useAsyncData(`user-${id}`, () =>
    api.get(`/users/${id}`).catch(({ status, message }) => {
      throw createError({ status, message })
    }),
  )
