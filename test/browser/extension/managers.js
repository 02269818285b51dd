// Each manager's request function, in the shape that its documentation gives. A content script
// calls one of these, and gets the variables that the manager would put in a userscript's scope.
const request = async ({ url, method, headers, data, responseType, binary }, lineBreak) => {
  const isCommon = /^https?:/.test(url) && method && responseType === 'arraybuffer' && !binary
  const isBodyCommon =
    data === undefined ||
    ((typeof data === 'string' || data instanceof Blob) && headers['content-type'])
  if (!isCommon || !isBodyCommon) throw new Error('Not every manager takes this request')

  const bytes = data && [...new Uint8Array(await new Blob([data]).arrayBuffer())]
  const answer = await new Promise((resolve) =>
    chrome.runtime.sendMessage({ url, method, headers, bytes }, resolve),
  )
  if (!answer.status) throw answer
  const responseHeaders = [...answer.lines, ': nameless', 'bad name: 1', ''].join(lineBreak)
  return { ...answer, responseHeaders, response: new Uint8Array(answer.bytes).buffer }
}

const withCallbacks = (details, lineBreak) => {
  const outcome = request(details, lineBreak)
  outcome.then(details.onload, details.onerror)
  return outcome
}

// As with the real ones at times, an abort fires no `onabort`.
const abort = () => {}

globalThis.managers = {
  Tampermonkey: {
    GM: {
      xmlHttpRequest: (details) => Object.assign(withCallbacks(details, '\r\n').then(), { abort }),
    },
  },
  Violentmonkey: {
    GM_xmlhttpRequest(details) {
      withCallbacks(details, '\n')
      return { abort }
    },
  },
  Greasemonkey: { GM: { xmlHttpRequest: (details) => void withCallbacks(details, '\r\n') } },
}
