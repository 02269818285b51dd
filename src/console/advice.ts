// The warnings, as a console can follow them. It can import nothing, but has helpers on `fetcher`.
import type { Slip } from '../dev/warn.js'

const NOT_UTF8 =
  "a response is not UTF-8. Read a page with fetcher.toDocument(), and other text with parse: 'arrayBuffer' and a TextDecoder."

/** For the slips whose usual cure is an add-on that the console lacks. */
const OWN: Partial<Record<Slip, string>> = {
  arrayAsUrl: 'an array is no url, so the call goes to the base. Pass a string.',
  functionAsHeaders:
    "a function as headers, or as a header's value, is never called. Pass its result, or for a CSRF token write use: [fetcher.xsrf({ cookie, header })].",
  extend:
    'api.extend() and api.create() send a request, as any method name does. Make another client: fetcher(base, options).',
  use: 'api.use() sends a request, as any method name does. Write fetcher(base, { use: [middleware] }).',
  request: 'api.request() sends the method REQUEST. Write api[method](url, payload, options).',
  methodOption:
    'the method option is ignored: the name that you call is the method. Write api.put(…).',
  fragment:
    "a write's url has a #, and all that follows it is dropped. Encode a name with encodeURIComponent.",
  garbled: NOT_UTF8,
  charset: NOT_UTF8,
}

export const forConsole = (text: string, slip?: Slip): string =>
  (slip && OWN[slip]) ??
  text
    .replace(/,? from fetchlet\/\w+/g, '')
    .replace(/\b(params|form|retry|timeout|toDocument|paginate|xsrf)\(/g, 'fetcher.$&')
