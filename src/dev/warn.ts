/** What to write instead, by kind of slip. No text holds a value: values may be secrets. */
const ADVICE = {
  misplacedOptions:
    "options stand in the payload's place, and are sent as the body. Write api.delete(url, undefined, options); the same goes for post, put and patch.",
  missingId:
    'delete(undefined) sends DELETE to the base, which is often the whole collection. Check the id, or write api.delete() if you mean that.',
  requestAsUrl:
    'a Request is no url, so the call goes to the base. Write api[request.method](request.url, …), or hand the Request to fetch.',
  arrayAsUrl:
    'an array is no url, so the call goes to the base. Pass a string, such as path`/users/…` from fetchlet/helpers.',
  collectionPayload: 'a Map or a Set is sent as {}. Write Object.fromEntries(map) or [...set].',
  promisePayload: 'a promise is sent as {}. Await it first.',
  formDataPackage:
    "a form of the form-data package is sent as JSON. Use the platform's FormData, or form() from fetchlet/helpers.",
  objectAsForm:
    'an object is sent as JSON, whatever the content type says. Pass URLSearchParams or FormData, or make one with params() or form() from fetchlet/helpers.',
  functionAsHeaders:
    "a function as headers, or as a header's value, is never called. Use bearer() for a token, or set the header in a middleware.",
  params:
    'there is no params option. Write query, with params() from fetchlet/helpers for nested data.',
  json: 'there is no json option. Pass the value as the payload: api.post(url, value).',
  data: 'there is no data option. Pass the value as the payload: api.post(url, value).',
  baseURL: 'the option for a base url is named base. Write fetcher(base) or { base }.',
  retry: 'no middleware read the retry option. Write use: [retry()], from fetchlet/middleware.',
  timeout:
    'no middleware read the timeout option. Write use: [timeout(ms)], from fetchlet/middleware.',
  extend:
    'api.extend() and api.create() send a request, as any method name does. Write extend(api, options), from fetchlet/helpers.',
  charset:
    'a response declares a charset other than UTF-8, but is read as UTF-8. Add use: [charset()], from fetchlet/middleware.',
}

export type Slip = keyof typeof ADVICE

const warned = new Set<Slip>()

/** Warns of each kind of slip once. */
export const warn = (slip: Slip): void => {
  if (warned.has(slip)) return
  warned.add(slip)
  console.warn(`fetchlet: ${ADVICE[slip]}`)
}
