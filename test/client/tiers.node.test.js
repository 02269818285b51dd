// Moving up from fetchlet/tiny is a change of import.
import fc from 'fast-check'
import { fetcher as full } from 'fetchlet'
import { fetcher as tiny } from 'fetchlet/tiny'
import { expect, test } from 'vitest'

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 })
const some = (fields) => fc.record(fields, { requiredKeys: [] })
const json = fc.json({ maxDepth: 2 }).map(JSON.parse)
const field = fc.constantFrom(
  'append',
  'slice',
  'pop',
  'replace',
  'searchParams',
  'type',
  'size',
  'href',
)
const query = fc.dictionary(
  fc.oneof(fc.constantFrom('a', 'b'), fc.string()),
  fc.oneof(
    fc.string({ unit: 'grapheme' }),
    fc.integer(),
    fc.boolean(),
    fc.bigInt(),
    fc.constantFrom(null, undefined),
  ),
)
const headers = (...names) =>
  fc
    .tuple(
      fc.uniqueArray(
        fc.tuple(fc.constantFrom('x-a', 'X-A', 'x-b', ...names), fc.constantFrom('a/b', '2')),
        { selector: ([name]) => name.toLowerCase() },
      ),
      fc.constantFrom(
        Object.fromEntries,
        (pairs) => pairs,
        (pairs) => new Headers(pairs),
      ),
    )
    .map(([pairs, make]) => make(pairs))
const options = (...names) =>
  some({
    query,
    headers: headers(...names),
    array: fc.boolean(),
    parse: fc.constantFrom('json', 'text'),
    after: fc.constantFrom([], [(data) => [data]], [() => {}]),
    credentials: fc.constantFrom('omit', 'include'),
  })

const bytes = new Uint8Array([1, 2])
const objectPayload = fc.oneof(
  fc.array(json),
  fc.dictionary(field, json),
  fc.constantFrom(
    new Date(0),
    bytes,
    bytes.buffer,
    new DataView(bytes.buffer),
    new Blob(['a'], { type: 'a/b' }),
    new URLSearchParams('a=1'),
    true,
    null,
  ),
)
const url = fc.oneof(
  fc.stringMatching(/^\/{0,2}[\w.:@-]{1,4}(\/\w{1,3})?\/?(\?[a-c]=[\w%]{1,3})?$/),
  fc.constantFrom('', '/', 'https://api.test/b?c=1', new URL('https://api.test/b')),
)
const own = maybe(options('content-type', 'Content-Type'))
const call = fc.oneof(
  fc.tuple(fc.constantFrom('get', 'head'), fc.oneof(fc.tuple(url, own), fc.tuple(own))),
  fc.tuple(
    fc.constantFrom('post', 'patch', 'delete', 'purge'),
    fc.oneof(
      fc.tuple(url, maybe(fc.oneof(json, objectPayload)), own),
      fc.tuple(maybe(objectPayload), own),
    ),
  ),
)
const answer = fc.oneof(
  fc.record({
    status: fc.constant(200),
    body: fc.oneof(fc.json({ maxDepth: 2 }), fc.constantFrom('', '{')),
  }),
  fc.record({ status: fc.constant(204), body: fc.constant(null) }),
  fc.record({
    status: fc.constantFrom(404, 500),
    body: fc.constantFrom('', '<p>', '{"message":"No","field":1,"status":2}'),
  }),
)

const observe = async (create, base, defaults, [method, args], { status, body }) => {
  let seen
  const fetch = async (url, init) => {
    const request = new Request(url, init)
    // The order of different names in a query means nothing.
    const address = new URL(url)
    address.searchParams.sort()
    seen = [
      address.href,
      request.method,
      request.credentials,
      [...request.headers],
      await request.text(),
    ]
    return new Response(body, { status, statusText: 'Phrase' })
  }
  const show = (error) => error && [error.name, error.message, error.status, error.field]
  const isTuple = { ...defaults, ...args.at(-1) }.array
  const outcome = await create(base, { ...defaults, fetch })
    [method](...args)
    .then((result) => (isTuple ? [show(result[0]), result[1]] : { result }), show)
  return { seen, outcome }
}

test("a call inside tiny's types gives the same request and result on the full client", () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom('https://api.test', 'https://api.test/v1//', new URL('https://api.test/v1')),
      options(),
      call,
      answer,
      async (base, defaults, call, answer) => {
        const small = await observe(tiny, base, defaults, call, answer)
        expect(small.seen).toBeDefined()
        expect(small).toEqual(
          await observe(full, base, { parse: 'json', ...defaults }, call, answer),
        )
      },
    ),
    { numRuns: 2000 },
  ))
