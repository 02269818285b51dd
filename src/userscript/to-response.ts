import type { ManagerResponse } from './manager.js'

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

export const toResponse = (answer: ManagerResponse, url: string): Response => {
  const { status, statusText, responseHeaders, response, finalUrl } = answer
  return Object.defineProperties(
    // The constructor refuses a status above 599 and a phrase outside Latin-1. Servers send both.
    new Response([204, 205, 304].includes(status) ? null : response, {
      status: Math.min(status, 599),
      statusText: statusText?.replace(/[^ -~\x80-\xff]/g, '') ?? '',
      headers: parseHeaders(responseHeaders ?? ''),
    }),
    { status: { value: status }, url: { value: finalUrl || url } },
  )
}
