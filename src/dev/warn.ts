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
  use: 'api.use() sends a request, as any method name does. Write fetcher(base, { use: [middleware] }), or extend(api, { use: [middleware] }).',
  multipartType:
    'a hand-written multipart/form-data type lacks the boundary of the form. Leave the content type out, and fetch writes it.',
  unknownOptions:
    'nothing read any of the options of a call. To send them in the url, write { query: { … } }.',
  element:
    'a DOM element is no url and no payload. Pass its href or its value, or for a <form> write form(element), from fetchlet/helpers.',
  unknownParse: "parse is one of 'json', 'text', 'blob', 'arrayBuffer', 'formData' and false.",
  brokenJson: "the answer is not valid JSON. To see it, repeat the call with parse: 'text'.",
  garbled:
    "a response's text holds U+FFFD, so it may not be UTF-8. Add use: [charset('windows-1252')], from fetchlet/middleware, with the encoding that it has.",
  listStyle:
    "a typed call sends a list as name[], which many servers ignore. Say what the API expects: typed(client, { arrays: 'repeat' }), 'comma' or 'brackets'.",
  charset:
    'a response declares a charset other than UTF-8, but is read as UTF-8. Add use: [charset()], from fetchlet/middleware.',
}

export type Slip = keyof typeof ADVICE

const warned = new Set<string>()

/** Warns of each kind of slip once, or once for each `request` that it names. */
export const warn = (slip: Slip, request?: string): void => {
  const text = `fetchlet: ${request ? `${request}: ` : ''}${ADVICE[slip]}`
  if (warned.has(text)) return
  warned.add(text)
  console.warn(text)
}
