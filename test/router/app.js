// The app that every runtime serves.
import { AutoRouter, StatusError, withContent, withCookies } from 'fetchlet/router'

export default AutoRouter({ hostname: '127.0.0.1' })
  .get('/todos/:id', ({ id }) => ({ id }))
  .get('/echo', withCookies, ({ query, cookies }) => [
    Object.entries(query),
    Object.entries(cookies),
  ])
  .get('/long/:name.:ext?', () => 'name')
  .get('/long/*/b', () => 'wildcard')
  .get('/long/:rest+/b', () => 'rest')
  .puppy('/todos', ({ method }) => method)
  .purge('/todos', ({ method }) => method)
  .post('/todos', withContent({ limit: 1000 }), ({ content }) => {
    throw new StatusError(422, { field: 'title', got: content })
  })
  .post('/files', withContent, async ({ content }) => {
    const file = content.get('file')
    return [file.name, ...new Uint8Array(await file.arrayBuffer())]
  })
