import fc from 'fast-check'
import { ndjson } from 'fetchlet/helpers'
import { describe, expect, test } from 'vitest'
import { testLineReader } from '../support/line-cases.js'
import { collect } from '../support/portable.js'
import { chunked, cut } from '../support/serve.js'

const offsets = fc.array(fc.nat(), { maxLength: 30, size: 'max' })
const mark = fc.constantFrom('', '\ufeff')

describe('ndjson', () => {
  test('any values come back, with blank lines, CRLF, a mark and any cuts', () => {
    const lines = fc.array(
      fc.tuple(fc.json({ stringUnit: 'grapheme' }), fc.constantFrom('\n', '\r\n', '\n \r\n\n')),
    )
    return fc.assert(
      fc.asyncProperty(
        mark,
        lines,
        fc.boolean(),
        offsets,
        async (mark, lines, isTrimmed, offsets) => {
          const text =
            mark +
            lines
              .flat()
              .slice(0, isTrimmed ? -1 : undefined)
              .join('')
          expect(await collect(ndjson(chunked(cut(text, offsets))))).toEqual(
            lines.map(([json]) => JSON.parse(json)),
          )
        },
      ),
    )
  })

  test("a bad line's error gives its number, after the good lines", async () => {
    const values = ndjson(chunked(['1\n\n{oops\n2\n']))
    expect((await values.next()).value).toBe(1)
    await expect(values.next()).rejects.toThrow(/^ndjson: line 3 is not JSON/)
  })
})

testLineReader(ndjson, '1234567\n')
