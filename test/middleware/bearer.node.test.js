import { AsyncLocalStorage } from 'node:async_hooks'
import { fetcher } from 'fetchlet'
import { basic, bearer, progress, retry, throttle, timeout } from 'fetchlet/middleware'
import { expect, test, vi } from 'vitest'
import { stopClock, stopDate } from '../support/clock.js'
import { away, home, onHeaders, rejection, reply, sleep } from '../support/portable.js'
import { hangUp, sendJson, serve, until } from '../support/serve.js'

const sentBy = async (middleware, ...args) =>
  (await fetcher(home, { use: [middleware] }).get(...args)).headers.authorization

/** Accepts `state.valid` alone. A request for `/slow` is answered when the test calls `release`. */
const tokenServer = async () => {
  const state = { valid: 'new' }
  const server = await serve(({ url, headers, body }, response) => {
    const isValid = headers.authorization === `Bearer ${state.valid}`
    const answer = () =>
      sendJson(response, `${headers.authorization} ${body}`.trim(), isValid ? 200 : 401)
    if (url === '/slow' && !state.release) state.release = answer
    else answer()
  })
  return Object.assign(state, server, { client: (...use) => fetcher(server.url, { use }) })
}

test.each([
  ['basic', basic('a', 'b'), 'Basic YTpi'],
  ['bearer', bearer('t\n'), 'Bearer t'],
])("%s stays on the base's origin, and the caller's header wins", async (_, middleware, header) => {
  expect(await sentBy(middleware, `${home}/a`)).toBe(header)
  expect(await sentBy(middleware, away)).toBeUndefined()
  expect(await sentBy(middleware, { headers: { authorization: 'mine' } })).toBe('mine')
  expect((await fetcher({ use: [middleware] }).get(away)).headers.authorization).toBe(header)
})

test('a token function is asked at each request, and may have no token', async () => {
  const tokens = ['a', undefined]
  const middleware = bearer(async () => tokens.shift())
  expect([await sentBy(middleware), await sentBy(middleware)]).toEqual(['Bearer a', undefined])
})

test('a token that cannot be a header is refused without being quoted', async () => {
  expect((await rejection(sentBy(bearer('se\ncret')))).message).toBe(
    'A token must be printable ASCII',
  )
})

test('one refresh serves all the calls that fail, early or late', async () => {
  const server = await tokenServer()
  const refresh = vi.fn(() => sleep(20).then(() => server.valid))
  const api = server.client(bearer('old', { refresh }))
  const late = api.get('/slow')
  await until(() => server.release)
  const early = await Promise.all(Array.from({ length: 20 }, (_, n) => api.post('/', [n])))
  expect(early).toEqual(Array.from({ length: 20 }, (_, n) => `Bearer new [${n}]`))
  expect(refresh).toHaveBeenCalledOnce()

  server.valid = 'newer'
  expect(await api.get()).toBe('Bearer newer')
  server.release()
  expect(await late).toBe('Bearer newer')
  expect(refresh).toHaveBeenCalledTimes(2)
})

test.each([true, false])(
  'a caller that stores the token can sign out (returned: %s)',
  async (isReturned) => {
    const server = await tokenServer()
    let token
    const refresh = vi.fn(async () => {
      token = 'new'
      return isReturned ? token : undefined
    })
    const api = server.client(bearer(() => token, { refresh }))
    expect(await Promise.all([api.get(), api.get()])).toEqual(['Bearer new', 'Bearer new'])
    token = undefined
    await api.get()
    expect(server.requests.at(-2).headers.authorization).toBeUndefined()
    expect(refresh).toHaveBeenCalledTimes(2)
  },
)

test('a call is replayed once, and not at all without refresh', async () => {
  const server = await tokenServer()
  expect((await rejection(server.client(bearer('a', { refresh: () => 'b' })).get())).body).toBe(
    'Bearer b',
  )
  expect((await rejection(server.client(bearer('a')).get())).body).toBe('Bearer a')
  expect(server.requests).toHaveLength(3)
})

test('a failed refresh rejects the waiting calls, and can be tried again', async () => {
  const server = await tokenServer()
  const failure = new Error('offline')
  let answered = 0
  const refresh = vi
    .fn(() => 'new')
    .mockImplementationOnce(() =>
      until(() => answered === 2)
        .then(() => sleep(0))
        .then(() => Promise.reject(failure)),
    )
  const api = server.client(
    bearer('old', { refresh }),
    onHeaders(() => answered++),
  )
  expect(await Promise.all([api.get(), api.get()].map(rejection))).toEqual([failure, failure])
  expect(await api.get()).toBe('Bearer new')
})

test('a refresh through the same client does not wait for itself', async () => {
  const server = await tokenServer()
  const api = server.client(bearer('old', { refresh: () => api.post('/refresh') }))
  expect((await rejection(api.get())).response.url).toBe(`${server.url}/refresh`)
})

test('a stream is not replayed, but the next call has the new token', async () => {
  const server = await tokenServer()
  const api = server.client(bearer('old', { refresh: () => 'new' }))
  expect((await rejection(api.post('/', new Blob(['a']).stream()))).body).toBe('Bearer old a')
  expect([await api.get(), server.requests.length]).toEqual(['Bearer new', 2])
})

test("inside retry, an earlier attempt's header is not taken for the caller's", async () => {
  let count = 0
  const use = [retry({ delay: () => 0 }), bearer(() => `t${++count}`)]
  const echo = await fetcher(home, { use }).get(reply({ status: 503 }, 'echo'))
  expect(echo.headers.authorization).toBe('Bearer t2')
})

test("the 401's body is cancelled", async () => {
  const server = await serve((_, response, count) =>
    count === 1 ? response.writeHead(401).write('endless') : sendJson(response, count),
  )
  expect(await fetcher(server.url, { use: [bearer('a', { refresh: () => 'b' })] }).get()).toBe(2)
  await hangUp(server.requests[0])
})

test.each([
  ['returns', (session) => `token-${session.name}`],
  ['stores', (session) => void Object.assign(session, { token: `token-${session.name}` })],
  [
    'stores and returns',
    (session) => Object.assign(session, { token: `token-${session.name}` }).token,
  ],
])('users with no token yet each get their own, when refresh %s it', async (_, renew) => {
  const { url } = await serve(({ headers }, response) =>
    sendJson(response, headers.authorization ?? '', headers.authorization ? 200 : 401),
  )
  const sessions = new AsyncLocalStorage()
  const refresh = () => sleep(5).then(() => renew(sessions.getStore()))
  const api = fetcher(url, { use: [bearer(() => sessions.getStore().token, { refresh })] })
  const as = (name) => sessions.run({ name }, api.get)
  expect([...(await Promise.all(['a', 'b', 'c'].map(as))), await as('d')]).toEqual(
    [...'abcd'].map((name) => `Bearer token-${name}`),
  )
})

test('a refresh that left the token as it was does not prevent the next', async () => {
  const server = await tokenServer()
  const refresh = vi.fn(() => 'new').mockImplementationOnce(() => 'old')
  const api = server.client(bearer('old', { refresh }))
  expect([(await rejection(api.get())).status, await api.get()]).toEqual([401, 'Bearer new'])
})

test.each([['old'], [() => undefined]])(
  'a refresh that comes to wait for itself ends with an error that says so',
  async (token) => {
    const server = await tokenServer()
    const refresh = vi
      .fn(() => 'new')
      .mockImplementationOnce(() => sleep(1).then(() => api.post('/refresh')))
    stopDate()
    const api = server.client(bearer(token, { refresh, maxWait: 20 }))
    expect((await rejection(api.get())).message).toContain('it waits for itself')
    expect(await api.get()).toBe('Bearer new')
  },
)

test('after maxWait, a refresh that never settles gives way to a new one, which serves all', async () => {
  stopDate()
  const server = await tokenServer()
  const refresh = vi.fn(() => (refresh.mock.calls.length < 3 ? new Promise(() => {}) : 'new'))
  const api = server.client(bearer('old', { refresh }))
  const calls = []
  for (const count of [1, 2, 3]) {
    calls.push(api.put([1]))
    await until(() => refresh.mock.calls.length === count)
    vi.setSystemTime(Date.now() + 10_001)
  }
  expect(await Promise.all(calls)).toEqual(Array(3).fill('Bearer new [1]'))
})

test('a call from before a refresh waits for as long as that takes', async () => {
  const server = await tokenServer()
  const refresh = () => sleep(30).then(() => 'new')
  expect(await server.client(bearer('old', { refresh, maxWait: 1 })).get()).toBe('Bearer new')
})

test('a POST that was redirected to a 401 runs once, and the next call has the new token', async () => {
  const server = await serve(({ method, headers }, response) =>
    method === 'POST'
      ? response.writeHead(303, { location: '/' }).end()
      : sendJson(response, 1, headers.authorization === 'Bearer new' ? 200 : 401),
  )
  const api = fetcher(server.url, {
    use: [bearer('old', { refresh: () => 'new' }), progress(() => {})],
  })
  expect([(await rejection(api.post())).status, await api.get()]).toEqual([401, 1])
  expect(server.requests.map(({ method }) => method)).toEqual(['POST', 'GET', 'GET'])
})

test.each([
  ['before its 401', false, 0],
  ['during its refresh', true, 1],
])('a write keeps its 401 when another user signs in %s', async (_, isLate, refreshes) => {
  const server = await tokenServer()
  let token = 'ada'
  const signIn = () => {
    token = 'new'
  }
  const refresh = vi.fn(() => {
    signIn()
    return 'ada-2'
  })
  const api = server.client(
    bearer(() => token, { refresh }),
    onHeaders(isLate ? () => {} : signIn),
  )
  expect((await rejection(api.delete('/account'))).body).toBe('Bearer ada')
  expect([server.requests.length, refresh.mock.calls.length]).toEqual([1, refreshes])
})

test('an anonymous write is not replayed with the token of whoever signs in', async () => {
  const server = await tokenServer()
  let token
  const signIn = onHeaders(() => {
    token = 'new'
  })
  const api = server.client(
    bearer(() => token, { refresh() {} }),
    signIn,
  )
  expect([(await rejection(api.delete())).status, server.requests.length]).toEqual([401, 1])
})

test('a late write is replayed after two refreshes of our own', async () => {
  const server = await tokenServer()
  let token = 'old'
  const refresh = () => {
    token = server.valid
  }
  const api = server.client(bearer(() => token, { refresh }))
  const late = api.delete('/slow')
  await until(() => server.release)
  await api.get()
  server.valid = 'newer'
  await api.get()
  server.release()
  expect(await late).toBe('Bearer newer')
})

test("a late write keeps its 401 under a new user, even if the old user's tokens came round again", async () => {
  const server = await tokenServer()
  let token = 'old'
  const refresh = () => {
    token = server.valid
  }
  const api = server.client(bearer(() => token, { refresh }))
  const late = rejection(api.delete('/slow'))
  await until(() => server.release)
  await api.get()
  server.valid = 'old'
  await api.get()
  token = server.valid = "another user's"
  server.release()
  expect((await late).status).toBe(401)
})

test('1,000 users whose tokens expire together cause 1,000 refreshes', async () => {
  const users = new AsyncLocalStorage()
  const refresh = vi.fn(() => sleep(5).then(() => `new-${users.getStore()}`))
  const fetch = async (_, { headers }) =>
    Response.json(headers.get('authorization'), {
      status: headers.get('authorization').includes('new') ? 200 : 401,
    })
  const api = fetcher({ fetch, use: [bearer(() => `old-${users.getStore()}`, { refresh })] })
  const ids = [1, 2].flatMap(() => Array.from({ length: 1000 }, (_, id) => id))
  for (const _ of ['at once', 'later']) {
    const got = await Promise.all(ids.map((id) => users.run(id, api.put)))
    expect(got).toEqual(ids.map((id) => `Bearer new-${id}`))
  }
  expect(refresh).toHaveBeenCalledTimes(1000)
})

test('a call that awaits a refresh leaves its place in a throttle to that refresh', async () => {
  const server = await tokenServer()
  const refresh = () =>
    api.post('/refresh', 1, { headers: { authorization: 'Bearer new' } }).then(() => 'new')
  const api = server.client(throttle({ concurrency: 1 }), bearer('old', { refresh }))
  expect(await Promise.all([api.get(), api.get()])).toEqual(['Bearer new', 'Bearer new'])

  stopDate()
  const stuck = server.client(
    throttle({ concurrency: 1 }),
    bearer('old', { refresh: () => stuck.post('/refresh'), maxWait: 20 }),
  )
  expect((await rejection(stuck.get())).message).toContain('it waits for itself')
})

test('calls that were in a throttle before a refresh began wait for it beyond maxWait', async () => {
  const server = await tokenServer()
  const queue = throttle({ concurrency: 1 })
  const refresh = () =>
    server
      .client(queue)
      .post('/refresh', 1, { headers: { authorization: 'Bearer new' } })
      .then(() => 'new')
  const api = server.client(queue, bearer('old', { refresh, maxWait: 0 }))
  const results = await Promise.all(Array.from({ length: 20 }, () => api.get()))
  expect(results).toEqual(Array(20).fill('Bearer new'))
})

test('a call that times out while it queues again after a refresh leaves no place taken', async () => {
  const { expire } = stopClock()
  const server = await tokenServer()
  let finish
  const refresh = () => new Promise((resolve) => (finish = resolve))
  const queue = throttle({ concurrency: 1 })
  const hasty = rejection(server.client(queue, timeout(100), bearer('old', { refresh })).get())
  await until(() => finish)
  const other = server.client(queue, bearer('new'))
  const slow = other.get('/slow')
  await until(() => server.release)
  finish('new')
  await sleep(0)
  expire(100)
  expect((await hasty).name).toBe('TimeoutError')
  server.release()
  await slow
  expect(await other.get()).toBe('Bearer new')
})

test.each([
  ['stores the new token and returns it', 'old', (store) => store('new')],
  ['gets a first token', undefined, () => 'new'],
])('a write is sent again when refresh %s', async (_, first, refresh) => {
  const server = await tokenServer()
  let token = first
  const api = server.client(
    bearer(() => token, { refresh: () => refresh((fresh) => (token = fresh)) }),
  )
  expect(await api.delete()).toBe('Bearer new')
})

test('after a refresh that changed nothing, a write is sent again only if it had no token', async () => {
  const attemptsWith = async (token) => {
    const server = await tokenServer()
    await rejection(server.client(bearer(token, { refresh() {} })).delete())
    return server.requests.length
  }
  expect([await attemptsWith('old'), await attemptsWith('')]).toEqual([1, 2])
})

test('a late 401 waits for the refresh of the token that took the place of its own', async () => {
  const server = await tokenServer()
  let finish
  const refresh = vi
    .fn(() => new Promise((resolve) => (finish = resolve)))
    .mockReturnValueOnce('new')
  let answers = 0
  const api = server.client(
    bearer('old', { refresh }),
    onHeaders(() => answers++),
  )
  const late = api.get('/slow')
  await until(() => server.release)
  await api.get()
  server.valid = 'newer'
  const second = api.get()
  await until(() => finish)
  server.release()
  await until(() => answers > 3)
  await sleep(0)
  finish('newer')
  expect(await Promise.all([late, second])).toEqual(['Bearer newer', 'Bearer newer'])
})

test("a call with no token never gets the token of another's refresh, even when its own is slow", async () => {
  stopDate()
  const server = await tokenServer()
  const finishes = []
  const refresh = () => new Promise((resolve) => finishes.push(resolve))
  const api = server.client(bearer(() => undefined, { refresh, maxWait: 1000 }))
  const first = api.get({ array: true })
  await until(() => finishes[0])
  vi.setSystemTime(Date.now() + 2000)
  const second = api.get()
  await until(() => finishes[1])
  finishes[1]('new')
  expect(await second).toBe('Bearer new')
  finishes[0]('mine')
  expect((await first)[0]?.body).toBe('Bearer mine')
})

test('a late 401 starts a new refresh if the one before has failed', async () => {
  const server = await tokenServer()
  const refresh = vi.fn(() => 'new').mockRejectedValueOnce(Error('offline'))
  const api = server.client(bearer('old', { refresh }))
  const late = api.get('/slow')
  await until(() => server.release)
  expect((await rejection(api.get())).message).toBe('offline')
  server.release()
  expect(await late).toBe('Bearer new')
})

test('a call that is sent again after a refresh holds a place in the throttle', async () => {
  const server = await tokenServer()
  const sent = []
  const note = (url, init, next) => {
    sent.push(init.method)
    return next(sent.length === 2 ? `${server.url}/slow` : url, init)
  }
  const api = server.client(
    throttle({ concurrency: 1 }),
    bearer('old', { refresh: () => 'new' }),
    note,
  )
  const first = api.get()
  await until(() => server.release)
  const second = api.put()
  await sleep(0)
  expect(sent).toEqual(['GET', 'GET'])
  server.release()
  await Promise.all([first, second])
})
