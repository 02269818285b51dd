import { type Fetcher, fetcher } from 'fetchlet'
import {
  events,
  extend,
  isHttpError,
  ndjson,
  paginate,
  path,
  sse,
  validate,
  withData,
} from 'fetchlet/helpers'
import { bearer, cache, progress, retry, timeout } from 'fetchlet/middleware'
import { gmFetch } from 'fetchlet/userscript'
import { exactly, type NewUser, type User } from './support.js'

const api = fetcher('/api', {
  fetch: gmFetch,
  use: [
    retry({ methods: ['POST'], delay: (attempt) => attempt * 100 }),
    timeout(1000),
    bearer(async () => null, { refresh: async () => {} }),
    cache({ store: new Map() }),
    progress(({ total }) => exactly<number | undefined>()(total)),
  ],
})
// @ts-expect-error: a middleware's maker is not a middleware
fetcher({ use: [retry] })
// @ts-expect-error: it would throw (strict)
path`/users/${undefined}`

const response = await api.get({ parse: false })
exactly<User>()((await withData<User>(response)).data)
for await (const event of sse(response)) exactly<string>()(event.data)
for await (const user of ndjson<User>(response)) exactly<User>()(user)
// @ts-expect-error: decoded data is not a response
sse(await api.get<User>())

const tuples = fetcher<User, User>({ array: true })
for await (const page of paginate<User[]>(tuples, '/', {
  next: (page) => page.next && { at: page.next },
})) {
  exactly<User[]>()(page)
}

declare const error: unknown
if (isHttpError<User>(error)) exactly<User>()(error.body)

declare const schema: { '~standard': { validate(value: unknown): { value: User } } }
exactly<User>()(await api.get({ after: [validate(schema)] }).then(validate(schema)))

exactly<Fetcher<NewUser, User, true>>()(extend(fetcher<NewUser, User>({ array: true }), '/users'))
exactly<Fetcher<NewUser, User, true>>()(extend(fetcher<NewUser, User>(), { array: true }))
exactly<string>()(await extend(extend(api, 1, { parse: 'text' })).get())
// @ts-expect-error: a misspelt option
extend(api, '/users', { haeders: {} })
for await (const event of events(tuples, '/', { payload: {} })) exactly<string>()(event.data)
