// Each manager's functions, with their shapes and their quirks. A content script takes one of these,
// and gets the variables that the manager would put in a userscript's scope.
// None has a `cache` option, and all follow redirects.

/** As XMLHttpRequest has it: a byte-order mark beats the charset, and is dropped. */
const textOf = (bytes, overrideMimeType) => {
  const marked = { 'ef,bb': 'utf-8', 'ff,fe': 'utf-16le', 'fe,ff': 'utf-16be' }[
    bytes.slice(0, 2).map((byte) => byte.toString(16))
  ]
  if (marked || !/x-user-defined/.test(overrideMimeType))
    return new TextDecoder(marked).decode(new Uint8Array(bytes), { stream: true })
  return bytes.map((byte) => String.fromCharCode(byte < 128 ? byte : 0xf700 + byte)).join('')
}

/** As much of a stream as a script under manifest 3 can make. */
const makeStream = () => {
  const reads = [Promise.withResolvers()]
  let taken = 0
  const cancel = async () => {}
  const push = (value) =>
    reads[reads.push(Promise.withResolvers()) - 2].resolve({ done: !value, value })
  return { push, cancel, getReader: () => ({ cancel, read: () => reads[taken++].promise }) }
}

const LARGE = 50_000

const request = async (details, port, quirks) => {
  const { lineBreak, sendsCookies, fragment = '', hasStreams, leavesStreamOpen } = quirks
  const { url, method, headers, data, responseType, binary, timeout, upload } = details
  const isText = /^(text|undefined)$/.test(responseType)
  const types = hasStreams
    ? /^(arraybuffer|stream|text|undefined)$/
    : /^(arraybuffer|text|undefined)$/
  const isCommon = /^https?:/.test(url) && method && types.test(responseType) && !binary
  const isBodyCommon =
    data === undefined ||
    ((typeof data === 'string' || data instanceof Blob) && headers['content-type'])
  if (!isCommon || !isBodyCommon) throw new Error('This manager does not take this request')

  const sent = data && [...new Uint8Array(await new Blob([data]).arrayBuffer())]
  // A real manager takes a moment to start, during which an abort may be missed.
  await new Promise((resolve) => setTimeout(resolve, 5))
  if (sent) upload?.onprogress({ loaded: sent.length / 2, total: sent.length })
  port.postMessage({
    url,
    method,
    headers,
    bytes: sent,
    timeout,
    withCookies: sendsCookies(details),
  })

  const stream = responseType === 'stream' ? makeStream() : undefined
  let report = { status: 0, response: stream }
  let received = []
  let textFrom = 0
  port.hasStarted = true
  details.onloadstart?.(report)
  return new Promise((resolve, reject) =>
    port.onMessage.addListener(({ head, lines, bytes, isLoaded, hasFailed }) => {
      // ScriptCat takes a stream that breaks off for one that has ended.
      if (hasFailed && !(stream && leavesStreamOpen && report.status)) return reject({ status: 0 })
      if (head) {
        const responseHeaders = [...lines, ': nameless', 'bad name: 1', ''].join(lineBreak)
        const finalUrl = head.finalUrl === url ? url : head.finalUrl + fragment
        report = { ...report, ...head, finalUrl, responseHeaders }
        return details.onreadystatechange?.(report)
      }
      if (bytes || !leavesStreamOpen) stream?.push(bytes && new Uint8Array(bytes))
      received = received.concat(bytes ?? [])
      const hasText = isText && (isLoaded || !hasStreams)
      // Violentmonkey's text lags its count in a large body, and is whole at the end.
      const shown =
        isLoaded || !quirks.lags
          ? received.length
          : Math.max(Math.min(received.length, LARGE), received.length - LARGE)
      const responseText = hasText
        ? textOf(received.slice(0, shown), details.overrideMimeType).slice(textFrom)
        : null
      if (quirks.restartsText && responseType === 'text') textFrom += responseText.length
      if (bytes) return details.onprogress?.({ ...report, responseText, loaded: received.length })
      const response = stream ?? responseText ?? new Uint8Array(received).buffer
      resolve({ ...report, responseText, response, loaded: null })
    }),
  )
}

// As with the real ones at times, an abort fires no `onabort`.
const withCallbacks = (details, quirks) => {
  const port = chrome.runtime.connect()
  const callbacks = { ...details }
  const outcome = request(callbacks, port, quirks)
  outcome.then(details.onload, details.onerror)
  const abort = () => {
    if (port.hasStarted) return port.disconnect()
    // The request is sent all the same. Violentmonkey goes on reporting, and ScriptCat does not.
    if (quirks.fallsSilent)
      for (const name in callbacks) if (/^on/.test(name)) delete callbacks[name]
  }
  return [outcome, abort]
}

const values = new Map()
const storage = {
  listValues: () => [...values.keys()],
  getValue: (name) => values.get(name),
  setValue: (name, value) => void values.set(name, value),
  deleteValue: (name) => void values.delete(name),
}
const renamed = (name, wrap) =>
  Object.fromEntries(Object.entries(storage).map(([key, act]) => [name(key), wrap(act)]))
const asyncStorage = renamed(
  String,
  (act) =>
    async (...args) =>
      act(...args),
)

globalThis.managers = {
  Tampermonkey: {
    GM: {
      ...asyncStorage,
      info: { scriptHandler: 'Tampermonkey', reportsHalfUploads: true },
      xmlHttpRequest(details) {
        const sendsCookies = ({ anonymous }) => !anonymous
        const [outcome, abort] = withCallbacks(details, {
          lineBreak: '\r\n',
          sendsCookies,
          hasStreams: true,
        })
        return Object.assign(outcome.then(), { abort })
      },
    },
  },
  Violentmonkey: {
    ...renamed(
      (key) => `GM_${key}`,
      (act) => act,
    ),
    // The deletion comes back from its background page, and wipes what has been set since.
    GM_deleteValue(name) {
      if (values.delete(name)) setTimeout(storage.deleteValue, 50, name)
    },
    GM: { info: { scriptHandler: 'Violentmonkey', reportsHalfUploads: true } },
    // In Firefox under a strict CSP, a script gets the page's class.
    ReadableStream: window.ReadableStream,
    GM_xmlhttpRequest(details) {
      const sendsCookies = ({ anonymous, headers }) => !anonymous || 'cookie' in headers
      const [, abort] = withCallbacks(details, {
        lineBreak: '\n',
        sendsCookies,
        fragment: '#VMxhr1',
        restartsText: true,
        lags: true,
      })
      return { abort }
    },
  },
  ScriptCat: {
    GM: { ...asyncStorage, info: { scriptHandler: 'ScriptCat' } },
    GM_xmlhttpRequest({ upload, ...details }) {
      const [, abort] = withCallbacks(details, {
        lineBreak: '\r\n',
        sendsCookies: ({ anonymous }) => !anonymous,
        hasStreams: true,
        leavesStreamOpen: true,
        fallsSilent: true,
      })
      return { abort }
    },
  },
  Greasemonkey: {
    GM: {
      ...asyncStorage,
      info: { scriptHandler: 'Greasemonkey' },
      // It can't abort, and tells nothing of an upload.
      xmlHttpRequest({ upload, ...details }) {
        withCallbacks(details, {
          lineBreak: '\r\n',
          sendsCookies: ({ headers }) => !('cookie' in headers),
        })
      },
    },
  },
}
