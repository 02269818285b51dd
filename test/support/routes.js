// The server that the portable tests talk to. A test scripts it through the url: see `reply`.
import { setTimeout as sleep } from 'node:timers/promises'
import { createGzip } from 'node:zlib'
import { sendJson } from './server.js'

const attempts = new Map()
const stalled = new Map()

const echo = ({ method, url, headers, body }, response, attempt) =>
  sendJson(response, { method, url, headers, body: `${body}`, hex: body.toString('hex'), attempt })

/** Sends each piece on its own, so that a client is likely to get the body in several chunks. */
const drip = async (response, { type, pieces, times = 1, isGzipped, end }) => {
  response.writeHead(200, {
    'cache-control': 'no-store',
    'content-type': type,
    ...(isGzipped && { 'content-encoding': 'gzip' }),
  })
  const out = isGzipped ? createGzip() : response
  if (isGzipped) out.pipe(response)
  for (const piece of pieces) {
    out.write(piece.repeat(times))
    out.flush?.()
    await sleep(70)
  }
  if (!end) out.end()
}

const play = (request, response, { id, steps }) => {
  const attempt = (attempts.get(id) ?? 0) + 1
  attempts.set(id, attempt)
  const step = steps[Math.min(attempt, steps.length) - 1]
  if (step === 'echo') return echo(request, response, attempt)
  if (step === 'drop') return request.socket.destroy()
  if (step === 'hang') return

  const { status = 200, type, headers, body = '', hex, end, key } = step
  if (key) stalled.set(key, response)
  if (step.pieces) return drip(response, step)
  const bytes = hex ? Buffer.from(hex, 'hex') : Buffer.from(body)
  response.writeHead(status, {
    'content-length': bytes.length + (end ? 1 : 0),
    ...(type && { 'content-type': type }),
    ...headers,
  })
  if (!end) response.end(bytes)
  // The pause lets the client take in the headers before the connection goes.
  else response.write(bytes, () => end === 'cut' && setTimeout(() => response.destroy(), 50))
}

/** `/reply` plays a script, `/finish` ends the stall of a step's `key` with a line break,
 * `/is-open` tells whether that response still has its connection,
 * `/pages/…` is an empty page, and all else echoes the request as JSON. */
export const routes = (request, response) => {
  const [path, search] = request.url.split('?')
  const query = new URLSearchParams(search)
  if (path === '/reply') return play(request, response, JSON.parse(query.get('script')))
  if (path === '/finish') stalled.get(query.get('key'))?.end('\n')
  if (path === '/is-open')
    return sendJson(response, stalled.get(query.get('key'))?.destroyed === false)
  if (!path.startsWith('/pages/')) return echo(request, response)
  response.setHeader('content-type', 'text/html')
  if (query.has('csp')) response.setHeader('content-security-policy', query.get('csp'))
  response.end('<!doctype html><title>fetchlet</title><body>')
}

export const routesWithCors = (request, response) => {
  response.setHeader('access-control-allow-origin', '*')
  const method = request.headers['access-control-request-method']
  if (!method) return routes(request, response)
  response.setHeader('access-control-allow-methods', method)
  response.setHeader('access-control-allow-headers', '*, authorization')
  response.end()
}
