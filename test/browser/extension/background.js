// Does a manager's part: it makes the request, with the extension's right to reach other origins.
const FORBIDDEN = /^(cookie|referer|user-agent)$/

const send = async ({ url, method, headers, bytes, withCookies, timeout }) => {
  // Real managers rewrite these at the network layer. Here they show that they got this far.
  const allowed = Object.entries(headers).map(([name, value]) => [
    name.replace(FORBIDDEN, 'x-gm-$1'),
    value,
  ])
  const response = await fetch(url, {
    method,
    headers: [...allowed, ['x-gm-with-cookies', withCookies]],
    body: bytes && new Uint8Array(bytes),
    signal: timeout && AbortSignal.timeout(timeout),
  })
  return {
    status: response.status,
    statusText: response.statusText,
    finalUrl: response.url,
    lines: [...response.headers].map((header) => header.join(': ')),
    bytes: [...new Uint8Array(await response.arrayBuffer())],
  }
}

chrome.runtime.onMessage.addListener((request, _, respond) => {
  send(request).then(respond, () => respond({ status: 0 }))
  return true
})
