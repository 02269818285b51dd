import { isHttpError } from 'fetchlet/helpers'
import { fetcher as tiny } from 'fetchlet/tiny'
import { expect, test } from 'vitest'
import { api, home, rejection, reply, replyJson } from '../support/portable.js'

test("isHttpError knows the client's errors alone", async () => {
  expect(isHttpError(await rejection(api.get(reply({ status: 404 }))))).toBe(true)
  expect(isHttpError(await rejection(api.get(replyJson({ name: 'X', status: 1 }, 400))))).toBe(true)
  expect(isHttpError(await rejection(tiny(home).get(reply({ status: 404 }))))).toBe(true)
  class FetchError extends Error {}
  expect(
    isHttpError(Object.assign(new FetchError(), { status: 200, response: new Response() })),
  ).toBe(false)
  const lookalike = { status: 200, response: new Response(), body: '' }
  const others = [null, 'a', lookalike, Object.assign(new Error(), { ...lookalike, response: {} })]
  for (const other of [...others, await rejection(api.get(reply('drop')))])
    expect(isHttpError(other)).toBe(false)
})
