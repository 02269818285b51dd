// Does a manager's part: it makes the request, with the extension's right to reach other origins.
const FORBIDDEN = /^(cookie|referer|user-agent)$/

const send = async ({ url, method, headers, bytes, withCookies, timeout }, signal, tell) => {
  // Real managers rewrite these at the network layer. Here they show that they got this far.
  const allowed = Object.entries(headers).map(([name, value]) => [
    name.replace(FORBIDDEN, 'x-gm-$1'),
    value,
  ])
  const response = await fetch(url, {
    method,
    headers: [...allowed, ['x-gm-with-cookies', withCookies]],
    body: bytes && new Uint8Array(bytes),
    signal: timeout ? AbortSignal.any([signal, AbortSignal.timeout(timeout)]) : signal,
  })
  const { status, statusText, url: finalUrl } = response
  tell({
    head: { status, statusText, finalUrl },
    lines: [...response.headers].map((header) => header.join(': ')),
  })
  for await (const chunk of response.body ?? []) tell({ bytes: [...chunk] })
  tell({ isLoaded: true })
}

chrome.runtime.onConnect.addListener((port) => {
  const controller = new AbortController()
  const tell = (message) => controller.signal.aborted || port.postMessage(message)
  port.onDisconnect.addListener(() => controller.abort())
  port.onMessage.addListener((request) =>
    send(request, controller.signal, tell).catch(() => tell({ hasFailed: true })),
  )
})
