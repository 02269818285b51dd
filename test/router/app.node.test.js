import { once } from 'node:events'
import { serve } from '@hono/node-server'
import { fetcher } from 'fetchlet'
import { afterAll, describe } from 'vitest'
import app from './app.js'
import { testApp } from './app-cases.js'

describe('in process', () => {
  testApp(() => fetcher('http://app', { fetch: app.fetch }), 'puppy')
})

describe('over a socket, through @hono/node-server', async () => {
  const server = serve({
    fetch: app.fetch,
    port: 0,
    hostname: '127.0.0.1',
    overrideGlobalObjects: false,
  })
  await once(server, 'listening')
  afterAll(() => server.close())
  // Node's HTTP parser refuses methods it doesn't know. The runtime tests send PUPPY to Deno.
  testApp(() => fetcher(`http://127.0.0.1:${server.address().port}`), 'purge')
})
