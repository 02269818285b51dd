import { isResponse } from './responses.js'

type List = string | readonly string[]

export interface CorsOptions {
  /** Who may call. `true` reflects any origin. Default: `'*'`. */
  origin?:
    | boolean
    | List
    | RegExp
    | ((origin: string) => string | boolean | null | undefined)
    | undefined
  /** Default: the method that the preflight asks for. */
  allowMethods?: List | undefined
  /** Default: the headers that the preflight asks for. */
  allowHeaders?: List | undefined
  /** Response headers that the page may read, beyond the safe ones. */
  exposeHeaders?: List | undefined
  /** Allows cookies. It needs an explicit `origin`. */
  credentials?: boolean | undefined
  /** For how many seconds a browser may keep a preflight's answer. */
  maxAge?: number | undefined
}

export interface Cors {
  /** For `before`: answers preflight requests. */
  preflight(request: Pick<Request, 'method' | 'headers'>): Response | undefined
  /** For `finally`, after the formatter: adds the CORS headers. */
  corsify<Result>(result: Result, request?: Pick<Request, 'headers'>): Result
}

const setAll = (headers: Headers, values: Record<string, unknown>): void => {
  for (const [name, value] of Object.entries(values)) {
    if (value != null) headers.set(`access-control-${name}`, `${value}`)
  }
}

/**
 * Lets pages on other origins call the router.
 *
 * @example
 * const { preflight, corsify } = cors({ origin: ['https://app.example.com'] })
 * export default AutoRouter({ before: [preflight], finally: [corsify] })
 */
export const cors = ({
  origin = '*',
  allowMethods,
  allowHeaders,
  exposeHeaders,
  credentials,
  maxAge,
}: CorsOptions = {}): Cors => {
  const origins = [origin].flat()
  const isPublic = origins.includes('*')
  if (credentials && isPublic) throw new TypeError('cors: credentials needs an explicit origin')

  /** The value of `Access-Control-Allow-Origin` for a caller, if it is allowed. */
  const allow = (caller: string | null | undefined): string | false | null | undefined => {
    if (isPublic) return '*'
    if (!caller) return false
    if (typeof origin === 'function') {
      const verdict = origin(caller)
      return verdict === true ? caller : verdict
    }
    // `search`, unlike `test`, keeps no position between requests under the `g` flag.
    if (origin instanceof RegExp) return caller.search(origin) >= 0 && caller
    return (origin === true || origins.includes(caller)) && caller
  }

  const corsify: Cors['corsify'] = (result, request) => {
    // A WebSocket upgrade can't be copied, and a response with its own policy keeps it.
    if (
      !isResponse(result) ||
      result.status === 101 ||
      result.headers.has('access-control-allow-origin')
    )
      return result
    // A copy, because the response may be immutable, or shared between requests.
    const response = new Response(result.body, result)
    const { headers } = response
    if (!isPublic && !/(^|,) *origin *(,|$)/i.test(headers.get('vary') ?? ''))
      headers.append('vary', 'Origin')
    const allowed = allow(request?.headers.get('origin'))
    if (allowed) {
      setAll(headers, {
        'allow-origin': allowed,
        'allow-credentials': credentials || null,
        'expose-headers': exposeHeaders,
      })
    }
    return response as typeof result
  }

  const preflight: Cors['preflight'] = (request) => {
    const method =
      request.method === 'OPTIONS' && request.headers.get('access-control-request-method')
    if (!method) return undefined
    const vary = 'Access-Control-Request-Method, Access-Control-Request-Headers'
    const response = corsify(new Response(null, { status: 204, headers: { vary } }), request)
    if (response.headers.has('access-control-allow-origin')) {
      // Reflected, because `*` is no wildcard with credentials, and never covers `authorization`.
      setAll(response.headers, {
        'allow-methods': allowMethods ?? method,
        'allow-headers': allowHeaders ?? request.headers.get('access-control-request-headers'),
        'max-age': maxAge,
      })
    }
    return response
  }

  return { preflight, corsify }
}
