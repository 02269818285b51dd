// Runs the examples as they stand in the docs.
import { createHmac } from 'node:crypto'
import { resolve } from 'node:path'
import { fetcher } from 'fetchlet'
import { expect, test } from 'vitest'
import { api, away, collect, home, reply } from '../support/portable.js'
import { sendJson, serve } from '../support/serve.js'
import { writeExamples } from './pages.js'

const FOLDER = 'test/docs/examples/run'
writeExamples(FOLDER)
const example = (name) => import(resolve(FOLDER, `${name}.0.ts`))

test('API key', async () => {
  const { connect } = await example('recipes.api-key')
  expect((await connect(home, 'k').get()).headers['x-api-key']).toBe('k')
})

test('OAuth refresh', async () => {
  const { url, requests } = await serve(({ url, headers }, response) =>
    url === '/oauth/token'
      ? sendJson(response, { access_token: 'new' })
      : sendJson(response, 'data', headers.authorization === 'Bearer new' ? 200 : 401),
  )
  const { connect } = await example('recipes.oauth-refresh')
  expect(await connect(url, { access_token: 'old', refresh_token: 'r' }).get()).toBe('data')
  expect(`${requests[1].body}`).toBe('grant_type=refresh_token&refresh_token=r')
})

test('signing a request', async () => {
  const { sign } = await example('recipes.signing-a-request')
  const key = await crypto.subtle.importKey(
    'raw',
    Buffer.from('k'),
    { name: 'HMAC', hash: 'SHA-256' },
    false,
    ['sign'],
  )
  const { headers } = await api.post('/a', [1], { use: [sign(key)] })
  const signed = `${headers['x-time']}\nPOST\n${home}/a\n[1]`
  expect(headers['x-signature']).toBe(createHmac('sha256', 'k').update(signed).digest('base64'))
})

test('streaming a chat completion', async () => {
  const events = ['Hel', 'lo'].map((content) =>
    JSON.stringify({ choices: [{ delta: { content } }] }),
  )
  const { url } = await serve((_, response) =>
    response.write(
      [...events, '{"choices":[{}]}', '{}', '[DONE]'].map((data) => `data: ${data}\n\n`).join(''),
    ),
  )
  const { chat } = await example('recipes.streaming-a-chat-completion')
  expect(await collect(chat(fetcher(url), 'a-model', 'Hi'))).toEqual(['Hel', 'lo'])
})

test('draining a paged API politely', async () => {
  const second = reply({ status: 429, headers: { 'retry-after': '0' } }, { body: '[3]' })
  const first = reply({ body: '[1,2]', headers: { link: `<${second}>; rel=next` } })
  const { drain } = await example('recipes.draining-a-paged-api-politely')
  expect(await drain(home + first)).toEqual([1, 2, 3])
})

test('a middleware of your own', async () => {
  const { mirror } = await example('middleware.writing-your-own')
  expect(
    (await api.get(reply({ status: 500 }, 'echo'), { use: [mirror(home, away)] })).headers.host,
  ).toBe(new URL(away).host)
})

test('testing code that calls an API', async () => {
  const { todo, error } = await example('router.testing-code-that-calls-an-api')
  expect([todo, error.status, error.field]).toEqual([{ id: 1, title: 'Write' }, 422, 'title'])
})
