import { AutoRouter, error, json, Router, StatusError, text, withParams } from 'fetchlet/router'
import { expect, test } from 'vitest'
import { home, rejection } from '../support/portable.js'

const request = (path = '/', method = 'GET') => ({ method, url: `http://app${path}` })
const fail = () => {
  throw new RangeError('broken')
}

test('any method registers a route and returns the router; all matches every method', async () => {
  const router = Router()
  expect(
    router
      .puppy('/', () => 'woof')
      .POST('/', () => 'post')
      .all('/', ({ method }) => method) === router,
  ).toBe(true)
  const answers = ['PUPPY', 'POST', 'PUT'].map((method) => router.fetch(request('/', method)))
  expect(await Promise.all(answers)).toEqual(['woof', 'post', 'PUT'])
})

test('a router can be awaited and stringified, and keeps its other options', async () => {
  const router = Router({ port: 1, own: 2 })
  router.port = 3
  expect((await router) === router).toBe(true)
  expect(JSON.parse(JSON.stringify(router))).toMatchObject({ port: 3, own: 2, routes: [] })
  expect([`${router}`, Router().port, Router().catch]).toEqual([
    '[object Object]',
    undefined,
    undefined,
  ])
})

test('fetch works unbound, with a request or as fetch does, and passes extra arguments on', async () => {
  const { fetch, handle } = Router().put('/', async (request, ...args) => [
    await request.text?.(),
    ...args,
  ])
  expect(await handle(request('/', 'PUT'), 1, 2)).toEqual([undefined, 1, 2])
  expect(await fetch('http://app', { method: 'PUT', body: 'a' }, 1)).toEqual(['a', 1])
  expect(await fetch(new URL('http://app'))).toBeUndefined()
  expect((await rejection(fetch(undefined))).name).toBe('TypeError')
})

test('handlers run in order, awaited, until a result is not nullish', async () => {
  const log = []
  const step = (name, result) => async () => {
    await null
    log.push(name)
    return result
  }
  const router = Router({ before: [step('before')] })
    .all('*', step('all', null))
    .post('/', step('post'))
    .get('/', step('first'), step('second', 0), step('third'))
    .get('/', step('later'))
  expect([await router.fetch(request()), log]).toEqual([0, ['before', 'all', 'first', 'second']])
})

test('before may end the matching; finally gets the result, and a nullish return keeps it', async () => {
  const router = Router({
    before: [() => 'early'],
    finally: [() => {}, (result, { method }, arg) => [result, method, arg]],
  })
  expect(await router.get('/', fail).fetch(request(), 'arg')).toEqual(['early', 'GET', 'arg'])
})

for (const [stage, options] of Object.entries({
  before: { before: [fail] },
  route: { routes: [['GET', /^\/$/, [fail], '/']] },
  finally: { finally: [(result) => result ?? fail()] },
})) {
  test(`a throw in ${stage} rejects, or goes to catch and then to finally`, async () => {
    expect((await rejection(Router(options).fetch(request()))).message).toBe('broken')
    const router = Router({
      ...options,
      finally: [...(options.finally ?? []), (result) => `${result}!`],
    })
    router.catch = (error, { method }, arg) => `${error.message} ${method} ${arg}`
    expect(await router.fetch(request(), 1)).toBe('broken GET 1!')
  })
}

test('a finally that always throws still gets an answer from catch', async () => {
  expect(await Router({ finally: [fail], catch: () => 'caught' }).fetch(request())).toBe('caught')
})

test('routes, before and finally are live', async () => {
  const router = Router({ base: '/b' }).get('/:id', fail)
  expect(router.routes).toEqual([['GET', expect.any(RegExp), [fail], '/b/:id']])
  router.routes.unshift(['GET', /^\/b/, [({ seen }) => seen]])
  router.before.push((request) => void Object.assign(request, { seen: 1 }))
  router.finally.push((result) => result + 1)
  expect(await router.fetch(request('/b/1'))).toBe(2)
})

test('the request gains query and route', async () => {
  const router = Router().get('/:id', (request) => request)
  const { query, route } = await router.fetch(request('/1?a=&a=&a=3&b=x+%C3%A9&__proto__=p&push=1'))
  expect([route, Object.getPrototypeOf(query)]).toEqual(['/:id', null])
  expect(JSON.stringify(query)).toBe('{"a":["","","3"],"b":"x é","__proto__":"p","push":"1"}')
})

test('request.proxy takes the place of the request', async () => {
  const router = Router({
    before: [(request) => void Object.assign(request, { proxy: 'proxy' })],
    finally: [(...args) => args],
  })
  expect(await router.get('/', (request) => request).fetch(request())).toEqual(['proxy', 'proxy'])
})

test('routers nest', async () => {
  const child = AutoRouter({ base: '/org/:org' }).post('/:id', async (request, env) => [
    request.org,
    request.id,
    await request.text(),
    env,
  ])
  const response = await AutoRouter()
    .all('/org/*', child.fetch)
    .fetch('http://app/org/a/1', { method: 'POST', body: 'b' }, 'env')
  expect(await response.json()).toEqual(['a', '1', 'b', 'env'])
})

test("withParams never hides the request's own properties, whatever its data holds", async () => {
  const router = Router({ before: [withParams] }).get(
    '/:id/:url/:query',
    ({ id, url, query, params }) => [id, url, query.bind, params.url],
  )
  expect(await router.fetch('http://app/1/u/q?bind=b')).toEqual([
    '1',
    'http://app/1/u/q?bind=b',
    'b',
    'u',
  ])
})

const answer = async (router, path) => {
  const response = await router.fetch(`http://app${path}`)
  return [response.status, await response.text()]
}

test('AutoRouter formats results, answers 404, and catches', async () => {
  const app = AutoRouter()
    .get('/gone', () => error(410))
    .get('/teapot', () => Promise.reject(new StatusError(418, 'Tea')))
    .get('/n/:n', ({ n }) => Number(n))
  expect(await answer(app, '/n/0')).toEqual([200, '0'])
  expect(await answer(app, '/gone')).toEqual([410, '{"status":410,"error":"Gone"}'])
  expect(await answer(app, '/teapot')).toEqual([418, '{"status":418,"error":"Tea"}'])
  expect(await answer(app, '/none')).toEqual([404, '{"status":404,"error":"Not Found"}'])
})

test("AutoRouter takes format, missing and catch, and runs the caller's stages inside its own", async () => {
  const app = AutoRouter({
    format: text,
    missing: ({ method }) => `no ${method}`,
    catch: () => 'caught',
    before: [(request) => (request.params ? undefined : 'no params')],
    finally: [async (response) => json(await response.text(), { status: 202 })],
  }).get('/fail', fail)
  expect([await answer(app, '/'), await answer(app, '/fail')]).toEqual([
    [202, '"no GET"'],
    [202, '"caught"'],
  ])
})

test("HEAD gets a GET's head, unless a route answers HEAD itself", async () => {
  const app = AutoRouter()
    .get('/:id', ({ id }) => json(id, { headers: { by: 'get' } }))
    .head('/own', () => json('', { headers: { by: 'head' } }))
    .all('*', () => error(404))
  const head = async (path) => {
    const response = await app.fetch(`http://app${path}`, { method: 'HEAD' })
    return [response.status, response.headers.get('by'), await response.text()]
  }
  expect([await head('/a'), await head('/own'), await head('/a/b')]).toEqual([
    [200, 'get', ''],
    [200, 'head', ''],
    [404, null, ''],
  ])
})

test('an AutoRouter hands its request to fetch as it is', async () => {
  const app = AutoRouter().all('/:id', (request) => fetch(request))
  const response = await app.fetch(`${home}/a?b`, { method: 'PUT', body: 'c' })
  expect(await response.json()).toMatchObject({ method: 'PUT', url: '/a?b', body: 'c' })
})

test("a request's methods work when destructured, and params follow the route", async () => {
  const app = AutoRouter()
    .post('/:id/*', ({ id }) => (id === 'a' ? undefined : 'wrong'))
    .post('/a/:id', async ({ id, text }) => [id, await text()])
  expect(await (await app.fetch('http://app/a/b', { method: 'POST', body: 'c' })).json()).toEqual([
    'b',
    'c',
  ])
})
