import { rebuild } from './body/rebuild.js'

/** A response as XMLHttpRequest and userscript managers give it. */
export interface RawResponse {
  status: number
  statusText?: string
  responseHeaders?: string
  response?: ArrayBuffer | null
  finalUrl?: string
}

const parseHeaders = (text: string): Headers => {
  const headers = new Headers()
  for (const line of text.split('\n')) {
    const colon = line.indexOf(':')
    try {
      if (colon > 0) headers.append(line.slice(0, colon), line.slice(colon + 1))
    } catch {
      // Managers pass on lines that `Headers` refuses, and those are no reason to lose the response.
    }
  }
  return headers
}

export const fromRaw = (answer: RawResponse, asked: string): Response => {
  const { status, statusText = '', responseHeaders, response, finalUrl } = answer
  // Violentmonkey marks its requests with a fragment. fetch gives a response none.
  const [url = '', first] = [finalUrl || asked, asked].map((each) => each.split('#')[0])
  const headers = parseHeaders(responseHeaders ?? '')
  return rebuild(response, {
    status,
    statusText: statusText.replace(/[^ -~\x80-\xff]/g, ''),
    headers,
    url,
    redirected: url !== first,
  })
}
