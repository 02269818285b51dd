import type { Head } from '../body/rebuild.js'

/** A response as XMLHttpRequest and userscript managers give it. */
export interface RawResponse {
  status: number
  statusText?: string
  responseHeaders?: string
  finalUrl?: string
}

const parseHeaders = (text: string): Headers => {
  const headers = new Headers()
  for (const line of text.split('\n')) {
    const colon = line.indexOf(':')
    try {
      if (colon > 0) headers.append(line.slice(0, colon), line.slice(colon + 1))
    } catch {
      // Managers pass on lines that `Headers` refuses, and those are no reason to lose the
      // response.
    }
  }
  return headers
}

/** The head of the answer to a request for `asked`. */
export const headOfRaw = (answer: RawResponse, asked: string): Head => {
  const { status, statusText, responseHeaders, finalUrl } = answer
  // Violentmonkey marks its requests with a fragment. fetch gives a response none.
  const [url = '', first] = [finalUrl || asked, asked].map((each) => each.split('#')[0])
  return {
    status,
    statusText: (statusText ?? '').replace(/[^ -~\x80-\xff]/g, ''),
    headers: parseHeaders(responseHeaders ?? ''),
    url,
    redirected: url !== first,
  }
}
