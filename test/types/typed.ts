import { fetcher } from 'fetchlet'
import { extend, form, params, withData } from 'fetchlet/helpers'
import { AutoRouter, error, json, Router, withContent } from 'fetchlet/router'
import { asJson, typed } from 'fetchlet/typed'
import type { Book, paths } from './shop.js'
import { exactly } from './support.js'

const shop = typed<paths>(fetcher('/api'))
const one = { params: { id: 1 } }
const headers = { 'x-request-id': 'a', other: 'b' }

// Results.
exactly<Book[]>()(await shop.get('/books'))
exactly<Book[]>()(
  await shop.get('/books', { query: { tag: ['a'], sort: 'new' }, headers: { a: 'b' } }),
)
exactly<Book[]>()(await shop.get('/books', { query: params({ tag: 'a,b' }) }))
exactly<Book>()(await shop.post('/books', { title: 'Emma' }, { headers }))
exactly<undefined>()(await shop.delete('/books/{id}', undefined, one))
exactly<Blob>()(await shop.get('/cover'))
exactly<string>()(await shop.put('/cover', form({ file: new Blob([]), pages: 1 })))
exactly<string>()(await shop.put('/cover', new FormData()))
exactly<{ token: string } | undefined>()(
  await shop.post('/login', params({ user: 'a' }), { query: { next: '/' } }),
)
// @ts-expect-error: an object would be sent as JSON
shop.put('/cover', { file: 'a', pages: 1 })
// @ts-expect-error: a form with a wrong field
shop.put('/cover', form({ file: new Blob([]), pages: 'one' }))
// @ts-expect-error: the query is required
shop.post('/login')
// @ts-expect-error: it takes no query
shop.get('/cover', { query: { a: 1 } })

// parse, after and extend.
export const response: Response = await shop.get('/books', { parse: false })
exactly<Book[]>()((await withData(await shop.get('/books', { parse: false }))).data)
exactly<unknown>()((await withData(response)).data)
exactly<string>()(await typed<paths>(fetcher({ parse: 'text' })).get('/books'))
exactly<unknown>()(await shop.get('/books', { after: [(books) => books.length] }))
exactly<Book[]>()(await extend(shop, { headers: { a: 'b' } }).get('/books'))
exactly<Book[] | undefined>()((await extend(shop, { array: true }).get('/books'))[1])
exactly<Book[] | undefined>()(
  (await typed<paths>(extend(fetcher({ array: true }), 'v1')).get('/books'))[1],
)

// What a description demands.
const members = await shop.get('/members', {
  query: { joined: { gte: new Date() } },
  headers: { 'x-page': 2, 'x-old': null },
  parse: 'json',
})
export const friend: number | undefined = members[0]?.friends?.[0]?.id
// @ts-expect-error: a nested query is checked
shop.get('/members', { query: { joined: { gt: '' } } })
// @ts-expect-error: it is writeOnly
members[0]?.password
shop.post('/members', { name: 'Ada', password: 'p', friends: [{ name: 'Bo' }] })
// @ts-expect-error: it is readOnly
shop.post('/members', { name: 'Ada', id: 1 })
shop.put('/members', asJson('Ada'))
shop.put('/members', asJson(null))
// @ts-expect-error: it would be sent as text
shop.put('/members', 'Ada')
shop.get('/emoji/:smile', { params: false })
// @ts-expect-error: it would pass for a pattern of the router's
shop.get('/emoji/:smile')
typed<paths>(fetcher(), { arrays: 'comma', querySerializer: (query) => query.a.join('|') })

const order = params({
  email: 'a',
  address: { city: 'b' },
  items: [{ sku: 'c' }],
  notes: { d: 'e' },
})
shop.post('/orders', order)
// @ts-expect-error: a misspelt field
shop.post('/orders', params({ email: 'a', adress: '' }))
// @ts-expect-error: a url-encoded form can hold no file
shop.post('/orders', params({ email: new Blob([]) }))
// @ts-expect-error: deeper
shop.post('/orders', params({ email: 'a', address: { city: 'b', zpi: 'c' } }))
// @ts-expect-error: in a list
shop.post('/orders', params({ email: 'a', items: [{ sku: 'b', cuont: 1 }] }))

// Failures.
const [failure, book] = await shop.get('/books/{id}', { ...one, array: true })
if (!failure) exactly<Book>()(book)
else if (failure.status === 404) exactly<{ missing: number }>()(failure.body)
else if (failure.status) exactly<{ message: string }>()(failure.body)
else exactly<undefined>()(failure.body) // (strict)

const [refusal] = await typed<paths>(fetcher({ array: true })).post(
  '/books',
  { title: 'a' },
  { headers },
)
if (refusal?.status === 409) exactly<{ taken: string }>()(refusal.body)
if (refusal?.status === 503) exactly<string>()(refusal.body)
if (refusal?.status === 400) exactly<unknown>()(refusal.body)

// From the router.
declare const schema: {
  '~standard': {
    validate(value: unknown): { value: { due: Date } }
    types?: { input: { due: string }; output: { due: Date } }
  }
}
declare const isKnown: boolean
const guard = () => (isKnown ? undefined : error(401))
const admin = AutoRouter({ base: '/v1/admin' }).get('/stats', () => [1, undefined])

const app = AutoRouter({ base: '/v1' })
  .all('*', guard)
  .get('/todos/:id/:tab?', guard, async ({ id }) =>
    isKnown ? { id, at: new Date(), log() {} } : error(404),
  )
  .post('/todos', guard, withContent(schema), ({ content }) => {
    exactly<{ due: Date }>()(content)
    return content
  })
  .get('/raw', () => json({}))
  .all('/admin/*', admin.fetch)
const todos = typed<typeof app>(fetcher('/'))

exactly<{ id: string; at: string }>()(await todos.get('/v1/todos/:id/:tab?', { params: { id: 1 } }))
exactly<{ due: string }>()(await todos.post('/v1/todos', { due: '2030' }))
exactly<unknown>()(await todos.get('/v1/raw', { query: { any: 1 } }))
exactly<(number | null)[]>()(await todos.get('/v1/admin/stats'))
const [invalid] = await todos.post('/v1/todos', { due: '' }, { array: true })
if (invalid?.status === 422)
  exactly<string | undefined>()(invalid.body.issues[0]?.message.trim() as string | undefined)
// @ts-expect-error: a wildcard is no url
todos.get('/v1*')
// @ts-expect-error: the param is missing (strict)
todos.get('/v1/todos/:id/:tab?')
// @ts-expect-error: the schema's input is the payload
todos.post('/v1/todos', { due: new Date() })

// A router still fits where one with other routes did, and takes a list of handlers.
let router = Router()
router = router.get('/a', () => 1).post('/b', ...[guard, withContent])
export const made: ReturnType<typeof Router<Request>> = router
