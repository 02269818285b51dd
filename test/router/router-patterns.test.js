import { Router } from 'fetchlet/router'
import { expect, test } from 'vitest'

const paramsOf = (pattern, path, base) =>
  Router({ base })
    .get(pattern, ({ params }) => ({ ...params }))
    .fetch({ method: 'GET', url: `http://app${path}` })

// For each path: the params, or undefined for no match.
for (const [pattern, paths] of Object.entries({
  '/': { '/': {}, '/a': undefined },
  '/a/': { '/a': {}, '/a/': {}, '/ab': undefined, '/A': undefined },
  '/a/:id': { '/a/1': { id: '1' }, '/a/x.y/': { id: 'x.y' }, '/a': undefined, '/a/1/2': undefined },
  '/a/:id?': { '/a': {}, '/a/': {}, '/a/1': { id: '1' }, '/a/1/2': undefined },
  '/a/:id?/b': { '/a/b': {}, '/a/1/b': { id: '1' } },
  '/a/:rest+': { '/a/b/c.d': { rest: 'b/c.d' }, '/a/b/': { rest: 'b' }, '/a/': undefined },
  '/a/*': { '/a': {}, '/a/b/c': {}, '/ab': undefined },
  '*': { '/': {}, '/a/b': {} },
  '/a/*/b': { '/a/b': {}, '/a/x/y/b': {}, '/a/x': undefined },
  '/:name.:ext': { '/a.b.jpg': { name: 'a.b', ext: 'jpg' }, '/a': undefined },
  '/:name.:ext?': { '/a.b.jpg': { name: 'a.b', ext: 'jpg' }, '/a': { name: 'a' } },
  '/a.b': { '/a.b': {}, '/axb': undefined },
  '/v:major-:minor': { '/v1-2': { major: '1', minor: '2' } },
  '/api(/v1)?/a': { '/api/a': {}, '/api/v1/a': {}, '/api/v2/a': undefined },
  '/a(b|c)': { '/ab': {}, '/ac': {}, '/ad': undefined },
  '/a(?:b|c)': { '/ac': {}, '/ad': undefined },
  '/café/:id': {
    '/café/a%2Fb': { id: 'a/b' },
    '/%63af%c3%a9/%2541': { id: '%41' },
    '/cafe/1': undefined,
  },
  '/caf%C3%A9': { '/café': {}, '/c%61f%c3%a9': {} },
  '/my files/日本': { '/my%20files/日本': {} },
  '/odata/$metadata': { '/odata/$metadata': {}, '/odata/%24metadata': {} },
  '/odata/\\$count%2B': { '/odata/$count+': {}, '/odata/$countt': undefined },
  '/books\\:create': { '/books:create': {}, '/books%3Acreate': {}, '/books': undefined },
  '/books/:id\\:archive': { '/books/42:archive': { id: '42' }, '/books/42:restore': undefined },
  '/:text': { '/a%20%2F%C3%A9': { text: 'a /é' }, '/%E0%A4%A': { text: '%E0%A4%A' } },
})) {
  for (const [path, params] of Object.entries(paths)) {
    test(`${pattern} on ${path}`, async () => {
      expect(await paramsOf(pattern, path)).toEqual(params)
    })
  }
}

test('a base may hold params and end in a slash', async () => {
  expect(await paramsOf('/:id', '/org/a/1', '/org/:org/')).toEqual({ org: 'a', id: '1' })
})

test('a colon after a param is refused, with how to escape it', () => {
  for (const pattern of ['/books/:id:archive', '/:rest+:archive']) {
    expect(() => Router().get(pattern)).toThrow('\\:')
  }
})
