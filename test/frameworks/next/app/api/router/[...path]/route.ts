import { AutoRouter, withCookies } from 'fetchlet/router'
import { notFound, redirect } from 'next/navigation'

const app = AutoRouter({ base: '/api/router' })
  .get('/cookies/:name', withCookies, ({ cookies, name }) => cookies[name])
  .get('/moved', () => redirect('/client'))
  .get('/missing', () => notFound())

export const GET = (request: Request) => app.fetch(request)
