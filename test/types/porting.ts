// What programs bring from other clients.
import { fetcher, type Middleware, type Options, type Tuple } from 'fetchlet'
import type * as helpers from 'fetchlet/helpers'
import { anyStatus, request } from 'fetchlet/helpers'
import type * as middleware from 'fetchlet/middleware'
import type * as router from 'fetchlet/router'
import { type TinyOptions, type TinyRetryOptions, fetcher as tiny } from 'fetchlet/tiny'
import { type TypedOptions, typed } from 'fetchlet/typed'
import type { GmFetchOptions, GmStoreOptions } from 'fetchlet/userscript'
import type { paths } from './shop.js'
import { exactly, type NewUser, type User } from './support.js'

const [api, small] = [fetcher('/'), tiny('/')]
const [tupled, smallTupled] = [fetcher({ array: true }), tiny({ array: true })]
declare const method: string
declare const options: Options
declare const signal: AbortSignal | undefined

// request
exactly<unknown>()(await request(api, method, '/'))
exactly<User>()(await request<User>(api, method, '/', { name: 'Ada' }, { signal }))
exactly<User>()(await request<User>(small, 'GET', new URL('/')))
exactly<User>()(await request(fetcher<NewUser, User>(), method, 1))
exactly<User>()(await request<User>(api, method, '/', undefined, options))
exactly<Tuple<User>>()(await request<User>(api, method, '/', undefined, { array: true }))
exactly<Tuple<User>>()(await request<User>(tupled, method, '/'))
exactly<Tuple<User>>()(await request<User>(tupled, method, '/', null, options))
exactly<Tuple<User>>()(await request<User>(smallTupled, method, '/'))
exactly<User>()(await request<User>(tupled, method, '/', null, { array: false }))
exactly<Response>()(await request(small, method, '/', null, { parse: false }))
exactly<Tuple<string>>()(await request(api, method, '/', null, { parse: 'text', array: true }))
export const inferred: User = await request(api, method, '/')
export const passOn = <Data>(given?: Options): Promise<Data> =>
  request<Data>(api, method, '/', undefined, given)
// @ts-expect-error: the method comes before the url
request(api, '/')

// anyStatus
exactly<Response>()(await anyStatus(api.get('/', { parse: false })))
exactly<Response>()(await anyStatus(smallTupled.post('/', {}, { parse: false })))
exactly<Response>()(await anyStatus(request(api, method, '/', null, { ...options, parse: false })))

// Options in the payload's place.
const headers = { authorization: 'Bearer a' }
// @ts-expect-error: the token would be the body
api.delete('/a', { headers: { authorization: 'Bearer a' } })
// @ts-expect-error: as axios has it
api.delete('/a', { data: { id: 1 }, headers })
// @ts-expect-error: after an id
api.delete(1, { query: { all: true } })
// @ts-expect-error: after a URL
api.delete(new URL('/'), { array: true })
// @ts-expect-error: with no url
api.delete({ signal: new AbortController().signal })
// @ts-expect-error: in tiny too
small.delete('/a', { headers: { authorization: 'Bearer a' } })
// @ts-expect-error: and at its base
small.delete({ headers })

interface Purge {
  headers: Record<string, string>
}
declare const purge: Purge
declare const anything: unknown
api.delete('/a', undefined, { headers })
api.delete('/a', { headers }, {})
api.delete({ headers }, {})
api.delete('/a', purge)
api.delete('/a', { ids: [1], headers })
api.delete('/a', { query: 'text' })
api.delete('/a', { query: { match: { id: 1 } } })
api.delete('/a', 'text', { array: true })
api.delete(anything, { array: true })
api.post('/a', { headers })
small.delete('/a', { headers }, {})
small.delete('/a', purge)
small.delete('/a', { ids: [1], headers })
small.post('/a', { headers })
export const remove = <Body>(url: string, body: Body) => [
  api.delete(url, body),
  api.delete(url, anything),
  small.delete(url, body),
]

// Values that an interface describes.
interface Auth {
  authorization: string
}
interface Filter {
  page: number
}
interface Traced {
  'x-request-id': string
}
declare const auth: Auth
declare const filter: Filter
declare const traced: Traced
fetcher('/', { headers: auth }).get('/', { headers: auth, query: filter })
tiny('/', { headers: auth, query: filter }).get('/', { headers: auth, query: filter })
typed<paths>(api).post('/books', { title: 'a' }, { headers: new Headers() })
typed<paths>(api).post('/books', { title: 'a' }, { headers: traced })
typed<paths>(api).get('/books', { headers: new Headers() })
// @ts-expect-error: a function is never called
api.get({ headers: () => auth })
// @ts-expect-error: a literal's values are still checked
api.get({ headers: { common: auth } })

declare const token: string | undefined
// @ts-expect-error: tiny would send it as text (strict)
small.post('/', {}, { headers: { authorization: token } })
export const signed = <Key extends string>(key: Key, given: TinyOptions) => [
  small.get('/', { headers: { key } }),
  small.get('/', given),
]

// Every option may be undefined.
declare const takesUndefined: <Given>(
  ...refusing: Record<keyof Given, undefined> extends Given ? [] : [never]
) => void
takesUndefined<Options>()
takesUndefined<TinyOptions>()
takesUndefined<TinyRetryOptions>()
takesUndefined<middleware.RetryOptions>()
takesUndefined<middleware.TimeoutOptions>()
takesUndefined<middleware.BearerOptions>()
takesUndefined<middleware.CacheOptions>()
takesUndefined<middleware.SealedStoreOptions>()
takesUndefined<middleware.ThrottleOptions>()
takesUndefined<middleware.XsrfOptions>()
takesUndefined<Omit<middleware.ToFetchOptions, 'use'>>()
takesUndefined<helpers.PaginateOptions>()
takesUndefined<helpers.EventsOptions>()
takesUndefined<helpers.FieldOptions>()
takesUndefined<helpers.StreamOptions>()
takesUndefined<TypedOptions>()
takesUndefined<GmStoreOptions>()
takesUndefined<Pick<GmFetchOptions, 'responseType'>>()
takesUndefined<router.CorsOptions>()
takesUndefined<router.AutoRouterOptions>()
// @ts-expect-error: the check itself can fail (strict)
takesUndefined<{ limit: number }>()

// What a middleware gets is still an `init` for fetch.
export const direct: Middleware = (url, init) => fetch(url, init)
