import type { Arguments } from '../../client/read-arguments.js'
import { send } from '../../client/send.js'
import type { MiddlewareInit, Next, Options } from '../../client/types.js'
import { actsAsBlob } from '../../core/body/request.js'
import type { Method } from '../../core/wrap-methods.js'
import { fetcher as plainFetcher } from '../../tiny/fetcher.js'
import { isUrl } from '../../tiny/probe.js'
import type { CreateTinyFetcher } from '../../tiny/signatures.js'
import type { TinyOptions } from '../../tiny/types.js'
import { checkCall, checkMember } from '../check-call.js'
import { checkLayers } from '../check-layers.js'
import { checkClient } from '../check-options.js'
import { checkCredentials } from '../check-url.js'
import { rewordAdvice } from '../warn.js'
import { sendAndWatch } from '../watch-options.js'
import { forTiny, warnOfLack } from './advice.js'
import { checkAnswer, checkData, checkFailure, type Exchange } from './check-answer.js'
import { checkTinyCall, checkTinyOptions, checkTinyRequest } from './check-call.js'

rewordAdvice(forTiny)

const isRead = (name: string): boolean => name === 'get' || name === 'head'

/** Sorts the arguments out as the tiny tier does, and uses up `args`. */
const readArguments = (args: unknown[], name: string): Arguments => [
  isUrl(args[0]) ? (args.shift() as string) : '',
  isRead(name) ? undefined : args.shift(),
  args.pop() ?? {},
]

/** Makes the call on the real tiny client, with a `fetch` and a handler that look on. */
const call = async (defaults: Options, name: string, args: unknown[]): Promise<unknown> => {
  const method = name.toUpperCase()
  const read = readArguments([...args], name)
  const [target, payload, options] = read
  const all = { ...defaults, ...options }
  const plain = Reflect.get(plainFetcher(defaults as TinyOptions), name) as Method
  // Tiny sends whatever can be sliced as it is.
  const told = actsAsBlob(payload) ? { ...defaults, encode: false } : defaults
  if (!checkCall(method, told, args, read)) return plain(...args)
  checkTinyCall(name, defaults, args, read)
  checkLayers(
    method,
    { fetch: defaults.fetch },
    'fetch' in Object(options) ? { fetch: options.fetch } : {},
  )

  let exchange: Exchange | undefined
  let hasData = false
  const transport = send((url, init) => ((all.fetch ?? fetch) as Next)(url, init))
  const lookOn = async (url: string, { fetch, after, ...made }: MiddlewareInit) => {
    // The user's fetch gets the `init` that it would get in production.
    const init = { ...all, ...made } as MiddlewareInit
    checkCredentials(`${url}`)
    checkTinyRequest(`${url}`, init, target, defaults)
    const response = await sendAndWatch(url, init, transport, all, options)
    exchange = { url: `${url}`, init, response }
    await checkAnswer(exchange)
    return response
  }
  const noteData = (data: unknown): void => {
    hasData = true
    if (exchange) checkData(exchange, data)
  }
  // An `after` that is no list is left for the client to reject.
  const after = Array.isArray(all.after ?? []) ? [noteData, ...(all.after ?? [])] : all.after

  const watched = { ...options, after, fetch: lookOn }
  try {
    const result = await plain(target, ...(isRead(name) ? [] : [payload]), watched)
    if (all.array && !hasData) checkFailure(exchange, (result as unknown[])[0])
    return result
  } catch (error) {
    if (all.array) warnOfLack('refusedHeader')
    else if (!hasData) checkFailure(exchange, error)
    throw error
  }
}

/**
 * Makes a tiny client that warns of common mistakes, and when a call needs something that it lacks.
 *
 * @example
 * const api = fetcher('https://api.example.com/v1', { headers: { 'x-api-key': key } })
 * const user = await api.get<User>('/users/1')
 */
export const fetcher = ((base?: string | URL | Options, options?: Options): object => {
  const defaults: Options = {
    ...options,
    ...(isUrl(base) ? { base } : (base as object)),
  } as Options
  checkClient(defaults)
  checkTinyOptions(defaults)
  return new Proxy(
    {},
    {
      get(_, name) {
        checkMember(name)
        // That is where the helpers look for a client's options.
        if (name === '$') warnOfLack('helper')
        return name === 'then'
          ? undefined
          : (...args: unknown[]) => call(defaults, name as string, args)
      },
      defineProperty(...args) {
        warnOfLack('mock')
        return Reflect.defineProperty(...args)
      },
    },
  )
}) as CreateTinyFetcher
