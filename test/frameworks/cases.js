// The client and each add-on at its main job, for every app to run. A case gives what it got and what
// it should have got. It asks nothing of its host, and talks to the server of test/support/routes.js.
const JSON_TYPE = 'application/json'

const reply = (...steps) =>
  `/reply?script=${encodeURIComponent(JSON.stringify({ id: Math.random(), steps }))}`
const json = (data, more) => ({ type: JSON_TYPE, body: JSON.stringify(data), ...more })
const failure = (call) =>
  call.then(
    (value) => ({ name: `resolved with ${value}` }),
    (error) => error,
  )
const collect = async (iterable) => {
  const items = []
  for await (const item of iterable) items.push(item)
  return items
}
const abortIn = (ms) => {
  const controller = new AbortController()
  setTimeout(() => controller.abort(), ms)
  return controller.signal
}
const live = () => new AbortController().signal
const LONG = 600_000

/** Runs a case on the client with the middleware, and on tiny with `chain` and its own two add-ons. */
const ofBothTiers = (run) => async (fetchlet) => {
  const { tiny, origin, options } = fetchlet
  const using = (...use) => tiny.fetcher(origin, { fetch: tiny.chain(use, options?.fetch) })
  const [full, expected] = await run(fetchlet)
  const [small] = await run({ ...tiny, using })
  return [
    { full, tiny: small },
    { full: expected, tiny: expected },
  ]
}

export const CASES = {
  fetcher: async ({ using }) => [
    [
      (await using().put('/', { name: 'Zoë' })).body,
      await using().get(reply(json(1)), { parse: 'json' }),
      (await using().get(reply(json(1)), { parse: false })).status,
      await using().delete(reply({ status: 204 })),
    ],
    ['{"name":"Zoë"}', 1, 200, undefined],
  ],
  isHttpError: async ({ using, isHttpError, origin }) => {
    const error = await failure(using().get(reply(json({ why: 'gone' }, { status: 404 }))))
    return [
      [isHttpError(error), error.body, error.method, error.url],
      [true, { why: 'gone' }, 'GET', `${origin}/reply`],
    ]
  },
  retry: ofBothTiers(async ({ using, retry }) => {
    const busy = { status: 503, headers: { 'retry-after': '0' } }
    const waiting = using(retry({ delay: () => 50_000 }))
    const [error] = await waiting.get(reply({ status: 503 }), { signal: abortIn(100), array: true })
    return [
      [(await using(retry()).get(reply(busy, 'echo'))).attempt, error?.name],
      [2, 'AbortError'],
    ]
  }),
  timeout: ofBothTiers(async ({ using, timeout }) => [
    [
      await using(timeout(LONG)).get(reply(json('Zoë')), { signal: live() }),
      await (await using(timeout(LONG)).get(reply(json(1)), { parse: false })).text(),
      await using(timeout(LONG, { idle: true })).get(reply(json([2]))),
      (await failure(using(timeout(LONG)).get(reply(json({ a: 1 }, { status: 404 }))))).a,
      (await failure(using(timeout(50)).get(reply('hang')))).name,
      (await failure(using(timeout(200)).get(reply(json(1, { end: 'stall' }))))).name,
    ],
    ['Zoë', '1', [2], 1, 'TimeoutError', 'TimeoutError'],
  ]),
  bearer: async ({ using, bearer }) => {
    const api = using(bearer('old', { refresh: () => 'new' }))
    const echo = await api.put(reply({ status: 401 }, 'echo'), [1], { signal: live() })
    return [echo.headers.authorization, 'Bearer new']
  },
  basic: async ({ using, basic }) => [
    (await using(basic('é', 'b')).get()).headers.authorization,
    'Basic w6k6Yg==',
  ],
  xsrf: async ({ using, xsrf }) => [(await using(xsrf()).post('/', 'a')).body, 'a'],
  cache: async ({ using, cache, timeout }) => {
    const [api, path] = [using(cache()), reply(json('Zoë 😀'), json('again'))]
    const stale = using(timeout(LONG), cache({ ttl: 0 }))
    const tagged = reply(json([1], { headers: { etag: '"1"' } }), json([2]))
    const got = [await api.get(path), await api.get(path)]
    await api.put(path)
    return [
      [
        ...got,
        await api.get(path, { signal: live() }),
        await stale.get(tagged),
        await stale.get(tagged),
      ],
      ['Zoë 😀', 'Zoë 😀', 'again', [1], [2]],
    ]
  },
  webStore: async ({ using, cache, webStore }) => {
    const items = new Map()
    const storage = {
      get length() {
        return items.size
      },
      key: (index) => [...items.keys()][index],
      getItem: (name) => items.get(name),
      setItem: (name, value) => items.set(name, value),
      removeItem: (name) => items.delete(name),
    }
    const [api, path] = [using(cache({ store: webStore(storage) })), reply(json(1), json(2))]
    return [
      [await api.get(path), await api.get(path)],
      [1, 1],
    ]
  },
  dedupe: async ({ using, dedupe }) => {
    const [api, path] = [using(dedupe()), reply('echo')]
    const echoes = await Promise.all([api.get(path, { signal: live() }), api.get(path)])
    const error = await failure(api.get(reply('hang'), { signal: abortIn(50) }))
    return [
      [...echoes.map(({ attempt }) => attempt), (await api.get(reply('echo'))).attempt, error.name],
      [1, 1, 1, 'AbortError'],
    ]
  },
  shareable: async ({ using, cache, shareable }) => {
    let runs = 0
    const api = using(
      cache(),
      shareable((url, init, next) => ++runs && next(url, init)),
    )
    await api.get('/a')
    await api.get('/a')
    return [runs, 1]
  },
  throttle: async ({ using, throttle }) => {
    const api = using(throttle({ concurrency: 1, perSecond: 100 }))
    const calls = [reply('hang'), '/'].map((path, at) =>
      failure(api.get(path, { signal: abortIn(at ? 10 : 100) })),
    )
    const names = (await Promise.all(calls)).map(({ name }) => name)
    return [
      [...names, (await api.get('/a', { signal: live() })).url],
      ['AbortError', 'AbortError', '/a'],
    ]
  },
  logger: async ({ using, logger, origin }) => {
    const lines = []
    await using(logger((line) => lines.push(line))).get('/a', { query: { token: 's' } })
    return [lines[0].replace(/ \d+ms$/, ''), `GET ${origin}/a?token=*** 200`]
  },
  progress: async ({ using, progress }) => {
    const reports = []
    const data = await using(progress((each) => reports.push(each))).get(reply(json('é')))
    return [
      [data, reports],
      ['é', [{ loaded: 4, total: 4 }]],
    ]
  },
  uploadProgress: async ({ using, uploadProgress }) => {
    const reports = []
    const api = using(uploadProgress((each) => reports.push(each)))
    const { body } = await api.put('/', 'Zoë', { signal: live() })
    return [
      [body, reports[0].loaded, reports.pop().loaded],
      ['Zoë', 0, 4],
    ]
  },
  maxBytes: async ({ using, maxBytes }) => [
    [
      await using(maxBytes(4)).get(reply(json('é'))),
      (await failure(using(maxBytes(3)).get(reply(json('é'))))).name,
    ],
    ['é', 'RangeError'],
  ],
  charset: async ({ using, charset }) => [
    [
      await using(charset()).get(reply(json('é'))),
      await using(charset()).get(reply({ type: 'text/plain; charset=windows-1252', hex: '80' })),
    ],
    ['é', '€'],
  ],
  toFetch: async ({ toFetch, retry, timeout, origin, options }) => {
    const fetch = toFetch({ use: [retry({ delay: () => 0 }), timeout(LONG)], ...options })
    const request = new Request(origin + reply({ status: 503 }, 'echo'), {
      method: 'PUT',
      body: 'é',
    })
    const { attempt, body } = await (await fetch(request)).json()
    return [
      [attempt, body],
      [2, 'é'],
    ]
  },
  extend: async ({ using, extend }) => [(await extend(using(), '/a').get('b')).url, '/a/b'],
  request: async ({ using, request }) => [(await request(using(), 'Put', '/', [1])).body, '[1]'],
  anyStatus: async ({ using, anyStatus }) => [
    await (await anyStatus(using().get(reply(json(1, { status: 404 })), { parse: false }))).text(),
    '1',
  ],
  path: async ({ using, path }) => [(await using().get(path`/${'a/b'}`)).url, '/a%2Fb'],
  params: async ({ using, params }) => [
    (await using().get({ query: params({ a: { b: [1] } }) })).url,
    '/?a%5Bb%5D%5B%5D=1',
  ],
  form: async ({ using, form }) => [
    /name="a\[b]"\s+Zoë/.test((await using().post('/', form({ a: { b: 'Zoë' } }))).body),
    true,
  ],
  withData: async ({ using, withData }) => [
    (await withData(await using().get(reply(json(1)), { parse: false }))).data,
    1,
  ],
  validate: async ({ using, validate }) => {
    const schema = { '~standard': { validate: (value) => ({ value: value + 1 }) } }
    return [
      await using()
        .get(reply(json(1)))
        .then(validate(schema)),
      2,
    ]
  },
  toFile: async ({ using, toFile }) => {
    const { name, size } = await toFile(await using().get(reply(json('é')), { parse: false }))
    return [
      [name, size],
      ['reply', 4],
    ]
  },
  toDocument: async ({ using, toDocument, origin }) => {
    const response = await using().get(reply({ type: 'text/html', body: '<a href=b>' }), {
      parse: false,
    })
    return [(await toDocument(response)).links[0].href, `${origin}/b`]
  },
  save: async ({ save }) => [save('a', 'a.txt'), undefined],
  sse: async ({ using, sse }) => {
    const response = await using().get(reply({ body: 'data: é\n\n' }), { parse: false })
    return [(await collect(sse(response)))[0].data, 'é']
  },
  events: async ({ using, events }) => {
    const path = reply({ body: 'id: 1\ndata: é\n\n' }, { body: 'data: b\n\n' }, { status: 204 })
    const got = await collect(events(using(), path, { delay: 0, signal: live() }))
    return [got.map(({ data }) => data), ['é', 'b']]
  },
  ndjson: async ({ using, ndjson }) => [
    await collect(ndjson(await using().get(reply({ body: '1\n"é"' }), { parse: false }))),
    [1, 'é'],
  ],
  paginate: async ({ using, paginate }) => {
    const headers = {
      link: `<${reply(json(2))}>; rel=next`,
      'access-control-expose-headers': 'link',
    }
    return [await collect(paginate(using(), reply(json(1, { headers })))), [1, 2]]
  },
}

/** Gives `'ok'`, or what went wrong, by the case's name. `fetchlet` holds the package's exports. */
export const runCases = async (fetchlet, origin, options) => {
  const using = (...use) => fetchlet.fetcher(origin, { ...options, use })
  const results = {}
  for (const [name, run] of Object.entries(CASES)) {
    try {
      const pair = await run({ ...fetchlet, using, origin, options })
      const [got, expected] = pair.map((each) => JSON.stringify(each))
      results[name] = got === expected ? 'ok' : `${got}, not ${expected}`
    } catch (error) {
      results[name] = `${error?.name}: ${error?.message}`
    }
  }
  return results
}
