// What the docs' examples take for granted. Their hosts lead to a loopback server, the page is
// jsdom's, and the userscript manager is a mock.
import { fetcher } from 'fetchlet'
import { JSDOM } from 'jsdom'
import { onTestFinished, vi } from 'vitest'
import { sendJson, serve } from '../support/serve.js'
import { fakeStorage } from '../support/storage.js'

const ADA = { id: 1, name: 'Ada' }
const DATA = {
  '/users': [ADA],
  '/token': 'fresh',
  '/people': { results: [ADA], next: 'https://api.example.com/people?page=2' },
  '/people?page=2': { results: [ADA], next: null },
  '/by-cursor': { items: [ADA], cursor: 'abc' },
  '/by-offset': { items: [ADA], offset: 0, total: 2 },
  '/by-offset?offset=1': { items: [ADA], offset: 1, total: 2 },
}
const REFUSALS = {
  '/users/99': [{ message: 'No such user' }, 404],
  '/teams': [{ message: 'That name is taken', field: 'name' }, 409],
}
const TEXTS = {
  '/events': ['text/event-stream', 'event: price\ndata: 5\n\n'],
  '/users.ndjson': ['application/x-ndjson', `${JSON.stringify(ADA)}\n`],
  '/reports': ['text/html', '<a rel=next href=?page=2>More</a>'],
}

const answer = ({ url, headers }, response, count) => {
  if (TEXTS[url])
    return response.writeHead(200, { 'content-type': TEXTS[url][0] }).end(TEXTS[url][1])
  if (REFUSALS[url]) return sendJson(response, ...REFUSALS[url])
  const isBusy = url === '/busy' && count === 1
  const status = isBusy ? 503 : headers.authorization === 'Bearer expired' ? 401 : 200
  sendJson(response, DATA[url] ?? ADA, status)
}

const GM_xmlhttpRequest = async ({ url, method, responseType, onload }) => {
  const response = await fetch(url, { method })
  const body = responseType
    ? { response: await response.arrayBuffer() }
    : { responseText: await response.text() }
  onload({
    status: response.status,
    responseHeaders: `content-type: ${response.headers.get('content-type')}`,
    ...body,
  })
}

/** Sets the globals until the test ends, and gives the list of requests that the server gets. */
export const stubExampleHosts = async () => {
  const server = await serve(answer)
  const realFetch = fetch
  const { DOMParser, document } = new JSDOM('', { url: 'https://api.example.com' }).window
  const values = new Map()
  const globals = {
    fetch: (url, init) => realFetch(url.replace(/^https:\/\/\w+\.example\.com/, server.url), init),
    api: fetcher('https://api.example.com'),
    key: 'secret',
    DOMParser,
    document,
    localStorage: fakeStorage(),
    GM_xmlhttpRequest,
    GM: {
      listValues: () => [...values.keys()],
      getValue: (name) => values.get(name),
      setValue: (name, value) => values.set(name, value),
      deleteValue: (name) => values.delete(name),
    },
  }
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value)
  onTestFinished(() => vi.unstubAllGlobals())
  return server.requests
}
