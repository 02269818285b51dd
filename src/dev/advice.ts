/** What to write instead, by kind of slip. No text holds a value: values may be secrets. */
export const ADVICE = {
  misplacedOptions:
    "options stand in the payload's place, and are sent as the body. Write api.delete(url, undefined, options); the same goes for post, put and patch. If this is the payload, add {} as the options.",
  missingId:
    'delete(undefined) sends DELETE to the base, which is often the whole collection. Check the id, or write api.delete() if you mean that.',
  requestAsUrl:
    'a Request is no url, so the call goes to the base. Pass request.url, or hand the Request to fetch.',
  arrayAsUrl:
    'an array is no url, so the call goes to the base. Pass a string, such as path`/users/…` from fetchlet/helpers.',
  collectionPayload: 'a Map or a Set is sent as {}. Write Object.fromEntries(map) or [...set].',
  fileInJson:
    "a file or bytes inside a JSON payload don't arrive. Send a form: form({ photo }), from fetchlet/helpers.",
  foreignFile:
    "a file that is no Blob, such as expo-file-system's File, is sent as JSON. Add encode: false, or pass await file.bytes().",
  vueRef:
    'a Vue ref is no url, id or data: its insides are sent, or the call goes to the base. Pass its .value.',
  jsonAsText:
    'a string of JSON goes as text/plain. Pass the object itself, without JSON.stringify, or set the content type.',
  wrappedPayload:
    'a payload of just { json } or { body } is sent with that wrapper. Pass the value itself: api.post(url, value). If you mean it, add {} as the options.',
  del: 'api.del() sends the method DEL. Write api.delete().',
  methodNotRepeated:
    "this call's retry() does not repeat its method. If a second attempt is safe, list it: retry({ methods: ['POST'] }).",
  textStatus:
    "retry's statuses holds a value that is no number, and so never matches. Write statuses: [503], with no quotes.",
  promisePayload: 'a promise is sent as {}. Await it first.',
  formDataPackage:
    "a form of the form-data package does not arrive. Use the platform's FormData, or form() from fetchlet/helpers.",
  objectAsForm:
    'an object is sent as JSON, whatever the content type says. Pass URLSearchParams or FormData, or make one with params() or form() from fetchlet/helpers.',
  functionAsHeaders:
    "a function as headers, or as a header's value, is never called. Use bearer() for a token, or set the header in a middleware.",
  extend:
    'api.extend() and api.create() send a request, as any method name does. Write extend(api, options), from fetchlet/helpers.',
  use: 'api.use() sends a request, as any method name does. Write fetcher(base, { use: [middleware] }), or extend(api, { use: [middleware] }).',
  multipartType:
    'a hand-written multipart/form-data type lacks the boundary of the form. Leave the content type out, and fetch writes it.',
  unknownOptions:
    'nothing read any of the options of a call. To send them in the url, write { query: { … } }.',
  element:
    'a DOM element is no url and no payload. Pass its href or its value, or for a <form> write form(element), from fetchlet/helpers.',
  unknownParse:
    "parse is one of 'json', 'text', 'blob', 'arrayBuffer', 'formData' and false. For a document, write toDocument(await api.get(url, { parse: false })), from fetchlet/helpers.",
  shortListing:
    'paginate has ended, but the last page hints at more: it has a total above what was read, or a link with rel="next". Say where the next page is, as in paginate(api, url, { next: (page) => page.offset + page.limit < page.total && { offset: page.offset + page.limit } }).',
  htmlPage:
    "the answer is an HTML page, such as a dev server gives for a url that it does not know. Check the url and the base. If you want the page, write parse: 'text'.",
  redirectedWrite:
    "the write may not have been carried out. Check the url's scheme and last slash, and that you are signed in. If the redirect is meant, write redirect: 'follow'.",
  pageForWrite:
    "a JSON write was answered with an HTML page, so it may not have been carried out. Check the url, and read the page for the reason. If you want the page, write parse: 'text'.",
  noResponse:
    "fetch or a middleware gave no Response. Pass a fetch that does, such as Nuxt's $fetch.native, and have each middleware return what next() gives.",
  nullFromAfter:
    'a handler in after returned null, which keeps the value that it was given. To get null, write .then(handler) on the call.',
  otherSpelling:
    "the client's headers and query were withheld, because the url spells the base's origin another way. Spell both alike, as new URL(base).origin does.",
  repeatedQuery:
    "the url and the client's query set the same name, so both values are sent. Give the call's value in its query option, which replaces the client's.",
  queryOnData:
    'a query is added to a data: or blob: url, and changes it. Fetch such a url with no query, on the client or the call.',
  brokenJson: "the answer is not valid JSON. To see it, repeat the call with parse: 'text'.",
  garbled:
    "a response's text holds U+FFFD, so it may not be UTF-8. Add use: [charset('windows-1252')], from fetchlet/middleware, with the encoding that it has.",
  arrays:
    "a typed call sends a list as name[], which many servers ignore. Say what the API expects: typed(client, { arrays: 'repeat' }), 'comma' or 'brackets'.",
  charset:
    'a response declares a charset other than UTF-8, but is read as UTF-8. Add use: [charset()], from fetchlet/middleware.',
  request:
    'api.request() sends the method REQUEST. Write request(api, method, url, payload, options), from fetchlet/helpers.',
  raw: 'api.raw() and api.native() send a request with that method. For the Response, write api.get(url, { parse: false }).',
  member:
    'a client has no defaults and no interceptors: any name on it is an HTTP method. Keep your options in a variable, and pass them to fetcher() with use: [middleware].',
  methodOption:
    'the method option is ignored: the name that you call is the method. Write api.put(…), or request(api, method, url, payload, options), from fetchlet/helpers.',
  formAsText:
    "a string of form fields goes as text/plain. Pass new URLSearchParams(text), which has a form's content type.",
  headerTwice:
    'headers has one name in two letter cases, so both values are sent, joined by a comma. Spell each name one way.',
  zeroTimeout:
    'timeout(0) ends the request at once. For no limit, write timeout(Infinity), or timeout(ms || Infinity).',
  falsyLayer:
    'the list of middleware holds a falsy value, so the call fails. Write ms ? [timeout(ms)] : [], or end the list with .filter(Boolean).',
  fragment:
    "a write's url has a #, and all that follows it is dropped. Encode a name with encodeURIComponent, or with path`/files/…` from fetchlet/helpers.",
  credentialsInUrl:
    "a url holds user:password@, which Node's and browsers' fetch refuse. Write use: [basic(user, password)], from fetchlet/middleware.",
  twoRetries:
    "two retry() layers both run, so their attempts multiply, and the later one's limit is not obeyed. Keep one: leave it off the client that you extend. For one call, write use: [retry({ limit })], with both from 'fetchlet/middleware'.",
  twoCredentials:
    "a later bearer() or basic() is ignored, because an earlier one has set the header. extend() adds to the parent's middleware, so extend a client that has neither, or put the later one in a call's use.",
  twoTimeouts:
    "a longer timeout() is cut short by an earlier one. Leave the shorter one off the client that you extend. For one call, write use: [timeout(ms)], with both from 'fetchlet/middleware' and in use.",
}
