import { form } from 'fetchlet/helpers'
import { expect, test } from 'vitest'
import { api } from '../support/portable.js'

test('form is a body with files', async () => {
  const { body } = await api.post(
    form({ user: { photo: new File(['hi'], 'a.png'), raw: new Uint8Array([121, 111]) } }),
  )
  expect(body).toMatch(/name="user\[photo]"; filename="a.png".*hi.*name="user\[raw]".*yo/s)
})

test('commas join no files, and an unknown style is refused', () => {
  const made = form({ files: [new Blob(['a']), new Uint8Array(1)] }, { arrays: 'comma' })
  expect(made.getAll('files').map(({ size }) => size)).toEqual([1, 1])
  expect(() => form({}, { arrays: 'indices' })).toThrow('brackets, repeat or comma')
  expect(() => form({}, 'repeat')).toThrow('an object of options')
})
