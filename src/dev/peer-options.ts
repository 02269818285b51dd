// The options of axios, ky and ofetch that are none here. The warnings come from this table, and
// `npm run snippet` writes it into docs/moving-over.md.

/** Each row has some options' names, and what to do here. Code stands in backticks. */
export const PEER_OPTIONS: [names: string, advice: string][] = [
  ['baseURL baseUrl prefix prefixUrl', 'The option is named `base`. Write `fetcher(base)`.'],
  ['url', 'Pass the url as the first argument.'],
  ['allowAbsoluteUrls', 'A url with a scheme leaves the base. Build paths with `path()`.'],
  ['params searchParams', 'Write `query`, with `params()` for nested data.'],
  [
    'paramsSerializer formSerializer',
    'Write `params(data, { arrays })`, or the same with `form()`.',
  ],
  ['data json', 'Pass the value as the payload: `api.post(url, value)`.'],
  ['transformRequest stringifyJson', 'Convert the payload before the call.'],
  ['formDataHeaderPolicy', "Send the platform's `FormData`, which needs no headers."],
  ['responseType', "Write `parse`: `'text'`, `'blob'`, `'arrayBuffer'`, or `false` for a stream."],
  [
    'transformResponse parseJson parseResponse parseReviver transitional',
    "Write `after: [convert]`, with `parse: 'text'` to get the text.",
  ],
  ['responseEncoding', 'Write `use: [charset(encoding)]`.'],
  [
    'validateStatus throwHttpErrors ignoreResponseError',
    'Write `anyStatus(api.get(url, { parse: false }))`, and test its `status`.',
  ],
  ['auth', 'Write `use: [basic(user, password)]`.'],
  ['withCredentials', "Write `credentials: 'include'`."],
  ['xsrfCookieName xsrfHeaderName withXSRFToken', 'Write `use: [xsrf({ cookie, header })]`.'],
  ['timeout', 'Write `use: [timeout(ms)]`, and leave it out for no limit.'],
  ['totalTimeout', 'Write `use: [timeout(ms), retry()]`, in this order.'],
  ['timeoutErrorMessage', "Catch the error whose `name` is `'TimeoutError'`."],
  ['retry', 'Write `use: [retry()]`, and leave it out for none.'],
  ['retryDelay retryStatusCodes', 'Write `use: [retry({ delay: () => ms, statuses })]`.'],
  ['cancelToken', 'Write `signal`, from an `AbortController`.'],
  [
    'hooks onRequest onRequestError onResponse onResponseError context',
    'Write a middleware: `use: [(url, init, next) => next(url, init)]`.',
  ],
  ['onDownloadProgress', 'Write `use: [progress(report)]`.'],
  ['onUploadProgress', 'Write `use: [uploadProgress(report)]`.'],
  ['maxContentLength maxResponseSize', 'Write `use: [maxBytes(limit)]`.'],
  ['maxBodyLength maxRate', 'Nothing limits an upload, or the bytes a second. Leave it out.'],
  [
    'maxRedirects beforeRedirect sensitiveHeaders',
    "fetch follows up to 20. To see one, write `redirect: 'manual'` under `anyStatus()`.",
  ],
  ['proxy', "In Node, write `dispatcher: new ProxyAgent(url)`, with undici's `ProxyAgent`."],
  [
    'agent httpAgent httpsAgent socketPath allowedSocketPaths family lookup httpVersion http2Options',
    "In Node, write `dispatcher: new Agent({ connect })`, with undici's `Agent`.",
  ],
  ['adapter transport env', 'Write `fetch: yourFetch`.'],
  ['fetchOptions', "Write fetch's options beside the others."],
  ['decompress insecureHTTPParser', "Node's fetch always decompresses, and parses strictly."],
  ['redact', "An error holds none of the request's headers. Leave it out."],
]
