import { once } from 'node:events'
import { createServer } from 'node:http'
import { buffer } from 'node:stream/consumers'

/**
 * Starts a server on a free loopback port. `handle(request, response, count)` finds the whole body
 * in `request.body`, and `count` is 1 for the first request. `requests` lists all it has seen.
 */
export const listen = async (handle) => {
  const requests = []
  const server = createServer(async (request, response) => {
    request.body = await buffer(request).catch(() => undefined)
    if (request.body) handle(request, response, requests.push(request))
  }).listen(0, '127.0.0.1')
  // Node would close an idle connection after 5 s, which a busy client may be about to use.
  server.keepAliveTimeout = 0
  await once(server, 'listening')
  const close = () => {
    server.close()
    server.closeAllConnections()
  }
  return { url: `http://127.0.0.1:${server.address().port}`, requests, close }
}

export const sendJson = (response, data, status = 200, headers = {}) =>
  response
    .writeHead(status, { 'content-type': 'application/json', ...headers })
    .end(JSON.stringify(data))
