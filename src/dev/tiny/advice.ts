import { advise, type Slip } from '../warn.js'

/** What the tiny tier does for want of a feature, and what to write while you stay with it. */
const LACKS = {
  notJson:
    "the answer is not JSON, but tiny reads it as JSON. Write parse: 'text' or parse: 'blob'.",
  errorBody:
    "an HTTP error's body is lost or garbled, since tiny keeps only the plain fields of a JSON object.",
  opaque: "under mode: 'no-cors' tiny rejects, though the request was sent.",
  stream: 'tiny sends a stream as {}. Pass a Blob.',
  body: 'tiny drops the body option. Pass the body as the payload.',
  lookalike:
    'tiny does not take an object with a slice, append or replace method for JSON. Pass its data alone.',
  query:
    'tiny takes a query only as a record of plain values. It drops URLSearchParams, and garbles a list, a date or an object.',
  otherOrigin:
    "tiny sends the client's headers and query to this other origin too. Use a client of its own for it.",
  clientType:
    "tiny sends the client's content type with a form or a file, and replaces it on JSON. Set it on the calls that need it.",
  nullishHeader: 'tiny sends a header that is undefined or null as that text. Leave it out.',
  contentLength:
    'tiny sends a content-length header as it is, and a wrong one can hang the call. Leave it out.',
  refusedHeader: "tiny rejects for a client's header that is not valid, even under array: true.",
  id: 'tiny takes no number for a url, so the call goes to the base. Pass the id as a string.',
  upperCase: 'tiny knows methods only in lower case, so its GET takes a payload. Write api.get().',
  noMethod:
    'every name is a method in tiny, so a call such as toJSON() has sent a request. Never serialize a client.',
  use: 'tiny ignores the use option. Write fetch: chain([middleware]).',
  helper: "extend, paginate, events and typed can't see a tiny client's options.",
  mock: 'tiny ignores an assigned method, and sends the real request. Pass a fetch option.',
  join: 'tiny joins this url wrongly. Keep queries, fragments and spaces out of the base, and start a path with a slash.',
  relative:
    "tiny does not resolve a relative url, which Firefox's content scripts refuse. Start the base with location.origin.",
}

export const warnOfLack = (lack: keyof typeof LACKS, request?: string): void =>
  advise(`${LACKS[lack]} The client of 'fetchlet' handles this.`, request)

const OWN: Partial<Record<Slip, string>> = {
  extend:
    "api.extend() and api.create() send a request, as any method name does. Make another client: fetcher(base, options). For the client of 'fetchlet' there is extend().",
  use: 'api.use() sends a request, as any method name does. Write fetcher(base, { fetch: chain([middleware]) }).',
}

/** The client's advice, as the tiny tier can follow it. */
export const forTiny = (text: string, slip?: Slip): string =>
  (slip && OWN[slip]) ??
  text
    .replace(/use: (\[.*?\))\]/g, 'fetch: chain($1])')
    .replace('use: [middleware]', 'fetch: chain([middleware])')
    .replace(', with params() for nested data', '')
