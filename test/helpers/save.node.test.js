// The page is a mock that catches the download. The browser tests save real files.
import { parse } from 'csv-parse/sync'
import fc from 'fast-check'
import { save } from 'fetchlet/helpers'
import { afterEach, expect, test, vi } from 'vitest'

afterEach(() => vi.unstubAllGlobals())

const saved = async (...args) => {
  let blob
  vi.stubGlobal('document', { createElement: () => ({ click() {} }) })
  vi.spyOn(URL, 'createObjectURL').mockImplementationOnce((given) => {
    blob = given
    return 'blob:'
  })
  vi.stubGlobal('setTimeout', () => {})
  try {
    save(...args)
  } finally {
    vi.unstubAllGlobals()
    vi.restoreAllMocks()
  }
  return `${Buffer.from(await blob.arrayBuffer())}`
}

test('off a page, it says that it needs one', () => expect(() => save('a')).toThrow('needs a page'))

test.each([
  [
    'records',
    [{ a: 1 }, { b: 'x', a: null }, { constructor: true }],
    'a,b,constructor|1,,|,x,|,,true|',
  ],
  ['lists', [[1, 2n], [], ['']], '1,2|""|""|'],
  ['quotes, commas and line breaks', [['a"b', 'c,d', 'e\nf']], '"a""b","c,d","e\nf"|'],
  [
    'nested values',
    [[{ a: [1] }, new Set([1]), new Date(0)]],
    '"{""a"":[1]}",[1],1970-01-01T00:00:00.000Z|',
  ],
  [
    'formulas',
    [{ '=a': '=1+1', b: '-1', c: -1, d: ' @x', e: '\tx', f: 'a=b' }],
    "'=a,b,c,d,e,f|'=1+1,-1,-1,' @x,\"'\tx\",a=b|",
  ],
  ['signed numbers as text', [['-12.50', '+3', '-.5', '-1e-3']], '-12.50,+3,-.5,-1e-3|'],
  [
    'sums that start as numbers',
    [['-1+2', '-1e', '-', '-1 ', '+1\n']],
    `'-1+2,'-1e,'-,'-1 ,"'+1\n"|`,
  ],
  ['other separators', [['X11; Linux', 'a;=1+1', 'a\tb']], '"X11; Linux","a;=1+1","a\tb"|'],
  ['one column', ['a,b', '=1', 2, null, new Date(0)], `"a,b"|'=1|2|""|1970-01-01T00:00:00.000Z|`],
  ['a field named toJSON', [{ toJSON: 'a', b: { toJSON: 1 } }], 'toJSON,b|a,"{""toJSON"":1}"|'],
  ['an iterator of Maps', new Set([new Map([['a', 1]])]).values(), 'a|1|'],
  ['no rows', [], ''],
])('under a .csv name, %s', async (_, data, lines) => {
  expect(await saved(data, 'a.CSV')).toBe(`\ufeff${lines.replaceAll('|', '\r\n')}`)
})

test.each([[{ results: [] }], [['a', {}]], [[{}, []]], [7], [undefined]])(
  'under a .csv name, %j is refused',
  (data) => expect(saved(data, 'a.csv')).rejects.toThrow('a list of records, or a list of lists'),
)

test('text and files are saved as they are, under a .csv name too', async () => {
  for (const data of ['=a', new Blob(['=a'])]) expect(await saved(data, 'a.csv')).toBe('=a')
})

test('a CSV parser reads any text back, and finds no formula', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a",\r\n =-é') })
  return fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(cell, cell)), async (rows) => {
      const read = parse(await saved(rows, 'a.csv'), { bom: true })
      expect(read.map((row) => row.map((text) => text.replace(/^'/, '')))).toEqual(rows)
      expect(read.flat().filter((text) => /^\s*[=-]/.test(text))).toEqual([])
    }),
  )
})

test.each([
  ["a Map's values", new Map([['a', 1]]).values(), [1]],
  ['Headers', new Headers({ a: '1' }), { a: '1' }],
  ['URLSearchParams', new URLSearchParams('a=1&a=2&b=3'), { a: ['1', '2'], b: '3' }],
  ["Headers' entries", new Headers({ a: '1' }).entries(), [['a', '1']]],
  ["URLSearchParams' keys", new URLSearchParams('a=1').keys(), ['a']],
  ['matches', { all: 'aa'.matchAll(/a/g) }, { all: [['a'], ['a']] }],
  ['a Map with objects as keys', new Map([[{ a: 1 }, 2]]), [[{ a: 1 }, 2]]],
  ['an empty record', { a: {}, b: Object.create(null) }, { a: {}, b: {} }],
])('as JSON, %s keep their content', async (_, data, expected) => {
  expect(JSON.parse(await saved(data))).toEqual(expected)
})

test.each([
  new WeakMap(),
  new Error('a'),
  /a/,
  new ArrayBuffer(1),
  new ReadableStream(),
  new Request('http://a'),
])('as JSON, %s is refused by its name', (value) =>
  expect(saved({ value })).rejects.toThrow('"value" is no data'),
)
