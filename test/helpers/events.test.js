import { events } from 'fetchlet/helpers'
import { expect, test } from 'vitest'
import { api, collect, inTurn, rejection, reply } from '../support/portable.js'

const stream = (body, end) => ({ type: 'text/event-stream', body, end })
const dataOf = async (url, options) =>
  (await collect(events(api, url, { delay: 0, ...options }))).map(({ data }) => data)

test('events goes on after an end, a drop and a 503, and stops on 204', async () => {
  const steps = inTurn(
    stream('data: a\n\n'),
    'drop',
    { status: 503 },
    stream('data: b\n\ndata: cut'),
    { status: 204 },
  )
  expect([await dataOf('/', { use: [steps] }), steps.played.length]).toEqual([['a', 'b'], 5])
})

test('events sends the id of the last whole event, as UTF-8', async () => {
  const url = reply(stream('id: é\ndata: a\n\nid: 2\ndata: cut'), 'echo')
  const { headers } = JSON.parse((await rejection(dataOf(url))).body)
  expect([headers['last-event-id'], headers.accept]).toEqual(['Ã©', 'text/event-stream'])
})

test('events rejects with an HTTP error that will not pass', async () => {
  expect((await rejection(dataOf(reply(stream('data: a\n\n'), { status: 403 })))).status).toBe(403)
})

test('events runs a POST once, unless it is asked to reconnect', async () => {
  const url = () => reply(stream('data: a\n\n'), stream('data: b\n\n'), { status: 204 })
  expect(await dataOf(url(), { payload: {} })).toEqual(['a'])
  expect(await dataOf(url(), { method: 'POST', reconnect: true })).toEqual(['a', 'b'])
  expect((await rejection(dataOf(reply({ status: 503 }, 'echo'), { method: 'put' }))).status).toBe(
    503,
  )
})
