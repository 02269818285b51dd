// @vitest-environment happy-dom
import nodeConsole from 'node:console'
import { fetcher } from 'fetchlet'
import { expect, test, vi } from 'vitest'
import { testPlatformObjects } from '../support/dom-cases.js'
import { away } from '../support/portable.js'

// Like a browser, happy-dom logs each response that is not ok, and it does so past vitest's console.
vi.spyOn(nodeConsole, 'error').mockImplementation(() => {})

testPlatformObjects()

test("a form with a file is uploaded by happy-dom's own fetch", async () => {
  const form = new FormData()
  form.append('file', new File(['hi'], 'a.txt'))
  expect((await fetcher(away).post(form)).body).toMatch(/filename="a.txt".*\r\n\r\nhi\r\n/s)
})
