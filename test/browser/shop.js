// A site to explore from the console: Express, with the CSRF middleware of csrf-csrf.
import { once } from 'node:events'
import cookieParser from 'cookie-parser'
import { doubleCsrf } from 'csrf-csrf'
import express from 'express'
import { onTestFinished } from 'vitest'

export const serveShop = async (policy) => {
  const { generateCsrfToken, doubleCsrfProtection } = doubleCsrf({
    getSecret: () => 'secret',
    getSessionIdentifier: () => 'session',
    cookieName: 'csrf',
    cookieOptions: { secure: false },
  })
  const items = ['a', 'b'].map((name) => ({ name }))
  const server = express()
    .use(cookieParser(), express.json(), doubleCsrfProtection)
    .get('/', (request, response) =>
      response
        .set('content-security-policy', policy)
        .send(`<meta name=csrf-token content=${generateCsrfToken(request, response)}><body>`),
    )
    .get('/help/start', (_, response) =>
      response.send('<a href=next>Next</a><img src=/loaded><script>fetch("/ran")</script>'),
    )
    .get('/closed', (_, response) =>
      response
        .status(503)
        .send(
          '<title>Shop &rsaquo; Caf&#xE9;</title><!-- a > b --><p>&lt;closed&gt;&nbsp;&amp; gone',
        ),
    )
    .get(['/loaded', '/ran'], ({ path }, response) => response.json(items.push({ name: path })))
    .post('/api/items', ({ body }, response) =>
      body.name
        ? response.status(201).json(items[items.push(body) - 1])
        : response.status(422).json({ errors: { name: 'is\nmissing' } }),
    )
    .get('/api/items', ({ query }, response) => {
      const page = Number(query.page ?? 0)
      if (items[page + 1]) response.links({ next: `?page=${page + 1}` })
      response.json([items[page]])
    })
    .use((error, _, response, _next) =>
      response.status(error.status).send(`<h1>${error.message}</h1>`),
    )
    .listen(0, '127.0.0.1')
  onTestFinished(() => {
    server.close()
    server.closeAllConnections()
  })
  await once(server, 'listening')
  return `http://127.0.0.1:${server.address().port}`
}
