// @vitest-environment happy-dom
import { fetcher } from 'fetchlet'
import { expect, test } from 'vitest'
import { testPlatformObjects } from '../support/dom-cases.js'
import { away } from '../support/portable.js'

testPlatformObjects()

test("a form with a file is uploaded by happy-dom's own fetch", async () => {
  const form = new FormData()
  form.append('file', new File(['hi'], 'a.txt'))
  expect((await fetcher(away).post(form)).body).toMatch(/filename="a.txt".*\r\n\r\nhi\r\n/s)
})
