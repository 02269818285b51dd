// Each manager's request function, with its shape and its quirks. A content script takes one of
// these, and gets the variables that the manager would put in a userscript's scope.
// None has a `cache` option or can abort, and all follow redirects.
const request = async (details, { lineBreak, sendsCookies, fragment = '' }) => {
  const { url, method, headers, data, responseType, binary, timeout, upload } = details
  const isCommon = /^https?:/.test(url) && method && responseType === 'arraybuffer' && !binary
  const isBodyCommon =
    data === undefined ||
    ((typeof data === 'string' || data instanceof Blob) && headers['content-type'])
  if (!isCommon || !isBodyCommon) throw new Error('Not every manager takes this request')

  const bytes = data && [...new Uint8Array(await new Blob([data]).arrayBuffer())]
  if (bytes) upload?.onprogress({ loaded: bytes.length / 2, total: bytes.length })
  const message = { url, method, headers, bytes, timeout, withCookies: sendsCookies(details) }
  const answer = await new Promise((resolve) => chrome.runtime.sendMessage(message, resolve))
  if (!answer.status) throw answer
  return {
    ...answer,
    finalUrl: answer.finalUrl === url ? url : answer.finalUrl + fragment,
    responseHeaders: [...answer.lines, ': nameless', 'bad name: 1', ''].join(lineBreak),
    response: new Uint8Array(answer.bytes).buffer,
  }
}

const withCallbacks = (details, quirks) => {
  const outcome = request(details, quirks)
  outcome.then(details.onload, details.onerror)
  return outcome
}

// As with the real ones at times, an abort fires no `onabort`.
const abort = () => {}

globalThis.managers = {
  Tampermonkey: {
    GM: {
      info: { scriptHandler: 'Tampermonkey' },
      xmlHttpRequest(details) {
        const quirks = { lineBreak: '\r\n', sendsCookies: ({ anonymous }) => !anonymous }
        return Object.assign(withCallbacks(details, quirks).then(), { abort })
      },
    },
  },
  Violentmonkey: {
    GM: { info: { scriptHandler: 'Violentmonkey' } },
    // In Firefox under a strict CSP, a script gets the page's class.
    ReadableStream: window.ReadableStream,
    GM_xmlhttpRequest(details) {
      const sendsCookies = ({ anonymous, headers }) => !anonymous || 'cookie' in headers
      withCallbacks(details, { lineBreak: '\n', sendsCookies, fragment: '#VMxhr1' })
      return { abort }
    },
  },
  Greasemonkey: {
    GM: {
      info: { scriptHandler: 'Greasemonkey' },
      xmlHttpRequest(details) {
        withCallbacks(details, {
          lineBreak: '\r\n',
          sendsCookies: ({ headers }) => !('cookie' in headers),
        })
      },
    },
  },
}
