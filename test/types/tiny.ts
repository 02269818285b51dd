import { fetcher as full } from 'fetchlet'
import { fetcher as dev } from 'fetchlet/dev'
import { chain, fetcher, retry, type TinyOptions, type TinyTuple, timeout } from 'fetchlet/tiny'
import { exactly, type NewUser, type User } from './support.js'

exactly<typeof full>()(dev)

const api = fetcher('https://api.test', { headers: { 'x-api-key': 'k' }, query: { v: 1 } })
const users = fetcher<NewUser, User>(new URL('https://api.test/users'))
fetcher({ headers: new Headers() })

exactly<unknown>()(await api.get())
exactly<User>()(await api.get<User>('/1', { query: { a: 1, b: undefined } }))
exactly<User>()(await users.post({ name: 'Ada' }))
exactly<string>()(await api.post('/', new FormData(), { parse: 'text' }))
exactly<Response>()(await fetcher({ parse: false }).put('/', new Uint8Array()))
exactly<unknown>()(
  await api.post('/', { getReader: 1 }, { headers: { 'content-type': 'a/b+json' } }),
)

const [error, user] = await api.get<User>('/1', { array: true })
if (error) exactly<number | undefined>()(error.status)
else exactly<User>()(user)

// @ts-expect-error: a wrong payload
users.post({ name: 1 })
// @ts-expect-error: no middleware
fetcher({ use: [] })
// @ts-expect-error: no body option
api.post('/', undefined, { body: 'a' })
// @ts-expect-error: no arrays in a query
api.get({ query: { id: [1, 2] } })
// @ts-expect-error: no dates
api.get({ query: { since: new Date() } })
// @ts-expect-error: no URLSearchParams
api.get('/', { query: new URLSearchParams() })
// @ts-expect-error: a header can't be removed (strict)
api.get({ headers: { a: undefined } })
// @ts-expect-error: no content type on the client
fetcher('/', { headers: { 'Content-Type': 'application/json' } })
// @ts-expect-error: no ids
api.delete(42)
// @ts-expect-error: nor here
api.get(42)
// @ts-expect-error: no streams
api.post('/', new ReadableStream())
// @ts-expect-error: no upper case
api.GET?.()

// Its add-ons.
fetcher('/', {
  fetch: chain([retry({ limit: 1, delay: (attempt) => attempt }), timeout(1)], fetch),
})
full({ use: [retry(), timeout(1)], fetch: chain([]) })
// @ts-expect-error: no maxDelay
retry({ maxDelay: 1 })
// @ts-expect-error: no idle
timeout(1, { idle: true })
// @ts-expect-error: a maker is no middleware
chain([retry])
// @ts-expect-error: it is no general fetch
chain([])('/a')
// @ts-expect-error: nor does it stand for one (strict)
export const general: typeof fetch = chain([])

// The result is inferred from where it goes, and a wrapper can pass any payload on.
export const list = (): Promise<User[]> => api.get('/users')
export const made: User = await api.post('/u', { name: 'Ada' })
export const tried: TinyTuple<User> = await api.get('/u', { array: true })
export const send = <Body, Data>(body: Body): Promise<Data> => api.post('/u', body)
export const sendAs = <Body, Data>(body: Body) => api.post<Body, Data>('/u', body, { array: true })
export const sendAny = (body: unknown, options?: TinyOptions) => api.put('/u', body, options)
// @ts-expect-error: the client's generic decides
export const guessed: number = await users.get()
// @ts-expect-error: no streams beside options either
api.post('/', new ReadableStream(), { array: true })
// @ts-expect-error: nor an async iterable
api.post('/', (async function* () {})())
// @ts-expect-error: no id beside options
api.delete(42, { array: true })

// A wrapper that takes a method's own parameters.
export const loggedGet = (...args: Parameters<typeof api.get>) => api.get(...args)
loggedGet()
loggedGet('/u', { parse: 'text' })
loggedGet({ query: { a: 1 } })
export const getOptions: Parameters<typeof api.get>[1] = { array: true }
export const make = (...args: Parameters<typeof fetcher>) => fetcher(...args)
make('/', { headers: { a: 'b' } })
// @ts-expect-error: options come once
api.get({ query: { a: 1 } }, { array: true })
export const loggedPost = (...args: Parameters<typeof api.post>) => api.post(...args)
loggedPost('/u', { a: 1 }, { array: true })
loggedPost({ a: 1 })
