import { error, StatusError } from 'fetchlet/router'
import { expect, test } from 'vitest'

const read = async (response) => [response.status, await response.json()]

test.each([
  [[], 500, { error: 'Internal Server Error' }],
  [[429], 429, { error: 'Too Many Requests' }],
  [[499], 499, { error: 'Unknown Error' }],
  [[404, 'No such todo'], 404, { error: 'No such todo' }],
  [
    [405, { url: '/', method: 'PUT', headers: { get: 1 } }],
    405,
    { error: 'Method Not Allowed', url: '/', method: 'PUT', headers: { get: 1 } },
  ],
])('error and StatusError with %j', async (args, status, fields) => {
  expect(await read(error(...args))).toEqual([status, { status, ...fields }])
  const thrown = new StatusError(...args)
  expect(thrown).toBeInstanceOf(Error)
  expect(thrown).toMatchObject({ name: 'StatusError', status, message: fields.error, ...fields })
  expect(await read(error(thrown))).toEqual([status, { status, ...fields }])
})
