import { fetcher } from 'fetchlet'
import {
  AutoRouter,
  cors,
  error,
  type IRequest,
  json,
  Router,
  text,
  withContent,
  withCookies,
  withParams,
} from 'fetchlet/router'
import { exactly } from './support.js'

Router()
  .get('/a/:id/:tab?/:rest+', ({ params }) =>
    exactly<{ id: string; tab: string | undefined; rest: string }>()(params),
  )
  .get('/:name.:ext?', ({ params }) => exactly<{ name: string; ext: string | undefined }>()(params))
  .get('/a(?:b|c)/:id', ({ params }) => exactly<{ id: string }>()(params))
  .post(
    '/:id',
    withContent,
    withCookies,
    withContent({ limit: 1 }),
    ({ content, params }) => content[params.id],
  )
  // @ts-expect-error: not a param of the pattern
  .get('/:id', ({ params }) => params.name)
  // @ts-expect-error: params are on the request itself only in an AutoRouter
  .get('/:id', ({ id }) => id)
  // @ts-expect-error: a query value may be missing, or an array
  .get('/', ({ query }) => query.page.trim())
  // @ts-expect-error: not a handler
  .get('/', 'text')
  .get('/:id', (request: IRequest) => request.anything)
  .puppy?.('/', () => 'woof')

const { preflight, corsify } = cors({ origin: ['https://a.test'] })
Router({ before: [preflight, withParams], catch: error, finally: [json, corsify], port: 3000 })

const app = AutoRouter({ base: '/org/:org', format: text }).get('/:id/:url', ({ org, id, url }) => {
  exactly<string>()(org + id + url)
  return error(404, 'No such thing')
})
// @ts-expect-error: not a param
app.get('/:id', ({ name }) => name)
app.port = 8080
Router().all('/org/*', app.fetch)
fetcher('http://app', { fetch: app.fetch })

// Generics type the request and the extra arguments, for a router or for one route.
type Signed = Request & { user: string }
const worker = Router<Signed, [env: { key: string }]>({
  before: [({ user }, env) => void (user + env.key)],
})
worker.get('/:id', ({ user, params }, env) => exactly<string>()(user + params.id + env.key))
// @ts-expect-error: not in the environment
worker.get('/', (_, env) => env.secret)
// @ts-expect-error: the environment is missing
worker.fetch(new Request('http://app'))
Router().get<Signed, [number]>('/', ({ user }, count) => user.repeat(count))

exactly<Response>()(json({}))
exactly<undefined>()(json(undefined)) // (strict)
// @ts-expect-error: not an origin
cors({ origin: 1 })
