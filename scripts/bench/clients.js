// The same call in each client: POST JSON under a base, with a default header and a query, and parse the answer.
import axios from 'axios'
import { fetcher as itty } from 'itty-fetcher'
import ky from 'ky'
import { ofetch } from 'ofetch'
import redaxios from 'redaxios'
import { up } from 'up-fetch'
import wretch from 'wretch'
import queryAddon from 'wretch/addons/queryString'
import { fetcher } from '../../dist/index.js'
import { fetcher as tiny } from '../../dist/tiny.js'

const headers = { 'x-api-key': 'key' }
const query = { page: 2 }
const body = { name: 'Ada' }

const axiosLike = (api) => async () => (await api.post('/users', body, { params: query })).data
const fetcherLike = (api) => () => api.post('/users', body, { query })

/** `imports` is what a user's bundle needs for this call. `make(base)` gives the call. */
export const CLIENTS = {
  'hand-written fetch': {
    make: (base) => async () => {
      const response = await fetch(`${base}/users?${new URLSearchParams(query)}`, {
        method: 'POST',
        headers: { ...headers, 'content-type': 'application/json' },
        body: JSON.stringify(body),
      })
      if (!response.ok) throw new Error(response.statusText)
      return response.json()
    },
  },
  fetchlet: {
    imports: "export { fetcher } from '../../dist/index.js'",
    make: (base) => fetcherLike(fetcher(base, { headers })),
  },
  'fetchlet/tiny': {
    imports: "export { fetcher } from '../../dist/tiny.js'",
    make: (base) => fetcherLike(tiny(base, { headers })),
  },
  'itty-fetcher': {
    imports: "export { fetcher } from 'itty-fetcher'",
    make: (base) => fetcherLike(itty(base, { headers })),
  },
  redaxios: {
    imports: "export { default } from 'redaxios'",
    make: (baseURL) => axiosLike(redaxios.create({ baseURL, headers })),
  },
  wretch: {
    imports:
      "export { default } from 'wretch'; export { default as query } from 'wretch/addons/queryString'",
    make(base) {
      const api = wretch(base).addon(queryAddon).headers(headers)
      return () => api.url('/users').query(query).post(body).json()
    },
  },
  'up-fetch': {
    imports: "export { up } from 'up-fetch'",
    make(baseUrl) {
      const api = up(fetch, () => ({ baseUrl, headers }))
      return () => api('/users', { method: 'POST', body, params: query })
    },
  },
  ofetch: {
    imports: "export { ofetch } from 'ofetch'",
    make(baseURL) {
      const api = ofetch.create({ baseURL, headers })
      return () => api('/users', { method: 'POST', body, query })
    },
  },
  ky: {
    imports: "export { default } from 'ky'",
    make(prefix) {
      const api = ky.create({ prefix, headers })
      return () => api.post('users', { json: body, searchParams: query }).json()
    },
  },
  axios: {
    imports: "export { default } from 'axios'",
    make: (baseURL) => axiosLike(axios.create({ baseURL, headers, adapter: 'fetch' })),
  },
}
