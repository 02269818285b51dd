// The entry of console.min.js: the client for a person who explores a site's API by hand.
import { type Defaults, defaultsOf } from '../core/context.js'
import { type Method, wrapMethods } from '../core/wrap-methods.js'
import { fetcher as devFetcher } from '../dev/index.js'
import { rewordAdvice } from '../dev/warn.js'
import { form, ndjson, paginate, params, save, sse, toDocument, toFile } from '../helpers/index.js'
import { retry, throttle, timeout, xsrf } from '../middleware/index.js'
import { forConsole } from './advice.js'
import { explain } from './explain.js'

rewordAdvice(forConsole)

const create = (...args: Parameters<typeof devFetcher>): object => {
  const given = defaultsOf(devFetcher(...args)) as Defaults
  const api = devFetcher({ ...given, use: [...(given.use ?? []), xsrf()] })
  return wrapMethods(api, given, (name, args) =>
    (Reflect.get(api, name) as Method)(...args).then(
      async (result) => {
        // Under `array: true` a failure comes first in the result.
        if (Array.isArray(result)) await explain(result[0], name)
        return result
      },
      async (error) => {
        await explain(error, name)
        throw error
      },
    ),
  )
}

export const fetcher = Object.assign(create, {
  paginate,
  sse,
  ndjson,
  form,
  params,
  retry,
  throttle,
  timeout,
  xsrf,
  toDocument,
  toFile,
  save,
})
