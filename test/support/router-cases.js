import { fetcher } from 'fetchlet'
import { AutoRouter, StatusError, withContent } from 'fetchlet/router'
import { expect } from 'vitest'

/** A router as the client's fetch, as in the docs' example of a test. */
export const expectRouterToAnswer = async () => {
  const app = AutoRouter().post('/todos', withContent, ({ content }) => {
    if (!content.title) throw new StatusError(422, { field: 'title' })
    return { id: 1, ...content }
  })
  const api = fetcher('http://app', { fetch: app.fetch, array: true })
  expect(await api.post('/todos', { title: 'Zoë' })).toEqual([undefined, { id: 1, title: 'Zoë' }])
  expect((await api.post('/todos', {}))[0]).toMatchObject({ status: 422, field: 'title' })
  expect((await api.get('/none'))[0].status).toBe(404)
}
