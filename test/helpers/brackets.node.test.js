import fc from 'fast-check'
import { form, params } from 'fetchlet/helpers'
import qs from 'qs'
import { expect, test } from 'vitest'

const text = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...'&=+#?%[], .'),
    fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }),
  ),
})
// Parsers read a key of digits as an index.
const key = fc.stringMatching(/^[a-z][\w &=%.é-]{0,4}$/)
const { record } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    text,
    fc.array(tie('value'), { minLength: 1, maxLength: 3 }),
    tie('record'),
  ),
  record: fc.dictionary(key, tie('value'), { minKeys: 1, maxKeys: 3, noNullPrototype: true }),
}))

test('qs reads back what went in, and form has the same fields', () =>
  fc.assert(
    fc.property(record, (data) => {
      expect(qs.parse(`${params(data)}`, { depth: 20 })).toEqual(data)
      expect([...form(data)]).toEqual([...params(data)])
    }),
    { numRuns: 1000 },
  ))
