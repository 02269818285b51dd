// The benchmark's server, in a process of its own. `/stream/<kind>/<MB>` sends that much.
import { once } from 'node:events'
import { createServer } from 'node:http'

const item = JSON.stringify({ id: 1, text: 'é'.repeat(40) })
const LINES = { sse: `data: ${item}\n\n`, ndjson: `${item}\n`, progress: item }

const stream = async (response, kind, megabytes) => {
  const block = Buffer.from(LINES[kind].repeat(500))
  for (let sent = 0; sent < megabytes * 1e6; sent += block.length) {
    if (!response.write(block)) await once(response, 'drain')
  }
  response.end()
}

const server = createServer((request, response) => {
  const [, route, kind, megabytes] = request.url.split('/')
  if (route === 'stream') return stream(response, kind, megabytes)
  request.resume().on('end', () => {
    response.setHeader('content-type', 'application/json')
    response.end('{"id":1,"name":"Ada"}')
  })
}).listen(0, '127.0.0.1', () => process.send(`http://127.0.0.1:${server.address().port}`))

process.on('disconnect', () => process.exit())
