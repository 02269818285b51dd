import {
  type Fetcher,
  type FetcherError,
  fetcher,
  type Middleware,
  type Options,
  type Tuple,
} from 'fetchlet'
import { exactly, type NewUser, type User } from './support.js'

const api = fetcher('https://api.test')
const users = fetcher<NewUser, User>(new URL('https://api.test/users'))
const ada = { name: 'Ada' }

// Results come from the client's generics or the call's.
exactly<unknown>()(await api.get())
exactly<User>()(await api.get<User>('/1'))
exactly<User>()(await api.get<User>({ query: { id: 1 } }))
exactly<User>()(await users.get('/1', { credentials: 'include' }))
exactly<User[]>()(await users.get<User[]>())
exactly<User>()(await users.post(ada))
exactly<User>()(await users.put('/1', ada))
exactly<User>()(await users.delete('/1'))
exactly<number>()(await users.post<string[], number>('/tags', ['a']))
exactly<Fetcher<NewUser, User>>()(await Promise.resolve(users))

// @ts-expect-error: a wrong payload
users.post({ name: 1 })
// @ts-expect-error: a wrong payload after a url
users.put('/1', { nick: 'Ada' })
// @ts-expect-error: a wrong payload beside options
users.put('/1', { nick: 'Ada' }, { array: true })
// @ts-expect-error: a wrong payload for the call's own generic
api.post<NewUser>('/users', 1)
// @ts-expect-error: get has no payload
api.get('/users', ada, {})
// @ts-expect-error: the result is not guessed from where it goes
export const guessed: number = await users.get()

// Where nothing is declared, the result is inferred from where it goes.
export const list = (): Promise<User[]> => api.get('/users')
export const filtered = (options?: Options): Promise<User[]> => api.get('/users', options)
export const atBase: User[] = await api.get({ query: { a: 1 } })
export const made: User = await api.post('/u', ada)
export const gone: User = await api.delete('/u', { ids: [1] })
export const forced: User = await api.get('/u', { parse: 'json' })
export const unwrapped: User = await api.put('/u', ada, { after: [(r) => r.data] })
export const tried: Tuple<User> = await api.get('/u', { array: true })
export const safe: Tuple<User> = await fetcher({ array: true }).post(ada)
export const passOn = <Body, Data>(body: Body): Promise<Data> => api.post('/u', body)
// @ts-expect-error: a call's parse decides
export const text: User = await api.get('/u', { parse: 'text' })
// @ts-expect-error: so does the client's
export const file: User = await fetcher({ parse: 'blob' }).get('/u')
// @ts-expect-error: and so does array
export const untried: User = await api.get('/u', { array: true })
// @ts-expect-error: a pattern is no declaration (strict)
export const { nothing } = await api.get('/u')

// Generics beside a client's `parse` and `array`.
exactly<string>()(await fetcher<NewUser, User>('/', { parse: 'text' }).get())
exactly<Response>()(await fetcher<NewUser, User>({ parse: false }).get())
export const blob: Blob = await fetcher<NewUser, User>({ parse: 'blob' }).get()
exactly<Blob>()(await fetcher('/', { parse: 'blob' }).get())

// Tuples.
exactly<Tuple<User>>()(await api.get<User>('/1', { array: true }))
exactly<Tuple<User>>()(await api.post<NewUser, User>(ada, { array: true }))
exactly<Tuple<User>>()(await fetcher<NewUser, User>('/', { array: true }).post(ada))
exactly<Tuple<User>>()(await fetcher({ array: true }).get<User>('/', { query: {} }))
exactly<User>()(await fetcher({ array: true }).get<User>('/', { array: false }))
exactly<User | Tuple<User>>()(await users.get({ array: Math.random() > 0.5 }))
exactly<unknown>()(await api.post('/a-payload', { array: true }))
exactly<unknown>()(await api.post(new URL('https://api.test'), { parse: 'text' }))

const [error, user] = await users.get('/1', { array: true })
// @ts-expect-error: the error is not checked yet (strict)
user.name
if (error) {
  exactly<FetcherError>()(error)
  exactly<number | undefined>()(error.status)
} else {
  exactly<User>()(user)
}

// parse picks the result type.
exactly<string>()(await users.get({ parse: 'text' }))
exactly<Blob>()(await api.get('/', { parse: 'blob' }))
exactly<ArrayBuffer>()(await api.post('/', ada, { parse: 'arrayBuffer' }))
exactly<FormData>()(await api.get('/', { parse: 'formData' }))
exactly<Response>()(await api.post<NewUser>('/', ada, { parse: false }))
exactly<Tuple<string>>()(await api.get('/', { parse: 'text', array: true }))
exactly<Tuple<Response>>()(await fetcher({ parse: false, array: true }).head())
exactly<User>()(await fetcher<NewUser, User>({ parse: 'text' }).get({ parse: 'json' }))
exactly<number>()(await api.get<number>('/', { parse: 'text', after: [Number] }))
// @ts-expect-error: not a reader
api.get('/', { parse: 'yaml' })

// Any lower-case name is a method. Under noUncheckedIndexedAccess, an unlisted one needs `?.`.
api.propfind('/files', undefined, { array: true })
api['m-search']?.('/')
// @ts-expect-error: `then` is not a method
api.then('/')
// @ts-expect-error: nor is a name with capitals
api.toJSON?.()

// Options.
api.get({ query: { a: 1, b: 'x', c: [true, null], d: undefined } })
api.get({ query: new URLSearchParams(), headers: new Headers() })
api.get({ headers: { a: undefined }, signal: AbortSignal.abort(), next: { revalidate: 5 } })
api.get({ headers: [['a', 'b']], fetch })
api.get({ headers: { 'x-page': 2, 'x-old': null, 'x-since': new Date(), accept: ['a', 'b'] } })
api.get({ after: [(r) => r.data, console.log] })
api.post('/', ada, { after: [(r) => r.data], array: true })
fetcher('/', { after: [(r) => r.data, console.log], use: [(url, init, next) => next(url, init)] })
// @ts-expect-error: would be sent as [object Object]
api.get({ query: { filter: { a: 1 } } })
// @ts-expect-error: so would this
api.get('/', { query: { filter: [{ a: 1 }] } })
// @ts-expect-error: a misspelt option
api.get('/', { qeury: {} })

const trace: Middleware = (url, init, next) => {
  init.headers.set('x-method', init.method)
  return next(url, { ...init, redirect: 'manual' })
}
const shared: Options = { use: [trace], fetch: (url, init) => fetch(url, init) }
fetcher(shared).get('/', shared)

// Options that are passed on, and declared by an interface.
export const getAny = <T>(url: string, options?: Options): Promise<T> => api.get<T>(url, options)
export const postAny = <T>(url: string, body: unknown, options?: Options): Promise<T> =>
  api.post<unknown, T>(url, body, options)
export const connect = (base: string, options?: Options): Fetcher => fetcher(base, options)
exactly<User>()(await users.get('/1', shared))

interface Filter {
  role: string
  since?: Date
}
declare const filter: Filter
api.get({ query: filter })
fetcher({ query: { since: new Date(), days: [new Date()] } })
// @ts-expect-error: not a query
api.get({ query: new Map([['a', 1]]) })
// @ts-expect-error: a misspelt option beside a right one
api.get('/', { query: {}, haeders: {} })

// Generics beside `parse` and `array`.
declare const flag: boolean
exactly<Response>()(await api.get<User>('/', { parse: false }))
exactly<User | Tuple<User>>()(await api.get<User>('/', { array: flag }))
exactly<User | Tuple<User>>()(await api.post<NewUser, User>(ada, { array: flag }))
exactly<Tuple<User>>()(await api.delete<unknown, User>('/1', undefined, { array: true }))
exactly<Tuple<number>>()(await api.get<number>({ parse: 'text', after: [Number], array: true }))
export const csv: string = await api.post<NewUser>('/', ada, { parse: 'text' })
export const size: number | undefined = (await api.get<Blob>({ parse: 'blob', array: true }))[1]
  ?.size

exactly<User>()(await users.get({ parse: 'text', after: [(text) => ({ name: text })] }))
exactly<Tuple<User>>()(await users.post(ada, { after: [(r) => r.data], array: true }))

// Ids, and upper case.
exactly<User>()(await users.get(42, { query: {} }))
exactly<User>()(await users.delete(42n))
exactly<Tuple<User>>()(await users.delete(42, undefined, { array: true }))
exactly<User>()(await users.GET('/1'))
exactly<User>()(await users.POST(ada))
declare const method: 'PUT' | 'PATCH'
exactly<User>()(await users[method]('/1', ada))
// @ts-expect-error: no NewUser, and no place for options
users.delete('/logs', { query: { all: true } })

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
