import fc from 'fast-check'
import { fetcher } from 'fetchlet'
import { expect, test } from 'vitest'

const TYPES = {
  'application/json': 'number',
  'application/problem+json': 'number',
  'text/plain': 'string',
  'image/svg+xml': 'string',
  'image/png': 'object',
  'application/x-ndjson': 'object',
}

const parameter = fc.constantFrom(
  '; charset=utf-8',
  ';charset="utf-8"',
  ' ; was=application/json',
  '; a="b, text/plain"',
  '; a="b, application/json; c=d, image/png"',
)
const item = fc
  .tuple(fc.constantFrom(...Object.keys(TYPES)), fc.array(parameter, { maxLength: 2 }))
  .map(([type, parameters]) => type + parameters.join(''))
const header = fc
  .tuple(item, fc.array(fc.oneof(item, fc.constantFrom('*/*', ''))), fc.constantFrom(',', ', '))
  .map(([first, others, comma]) => [first, ...others].join(comma))

test("of a list of content types, the one counts that Node's fetch picks", () =>
  fc.assert(
    fc.asyncProperty(header, async (type) => {
      const fetch = async () => new Response('1', { headers: { 'content-type': type } })
      const [picked] = (await (await fetch()).blob()).type.split(';')
      expect(typeof (await fetcher({ fetch }).get())).toBe(TYPES[picked])
    }),
    { numRuns: 500 },
  ))
