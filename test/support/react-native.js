// Stands in for React Native, which can't run here. Its fetch is the real whatwg-fetch. These classes
// have the shape of its own: private fields in plain sight, few methods, and no `Symbol.toStringTag`.
// Their names are short, as after a minifier.
class B {
  constructor(parts = [], { type = '' } = {}) {
    this._data = { text: parts.join(''), type }
  }
  get type() {
    return this._data.type
  }
  get size() {
    return this._data.text.length
  }
  slice() {
    return new B([this._data.text])
  }
}

class F extends B {}

class D {
  _parts = []
  append(name, value) {
    this._parts.push([name, value])
  }
}

class P {
  _searchParams = new Map()
  constructor(source = {}) {
    const pairs = Array.isArray(source)
      ? source
      : typeof source === 'string'
        ? source
            .split('&')
            .filter(Boolean)
            .map((pair) => pair.split('=').map(decodeURIComponent))
        : Object.entries(source)
    for (const [name, value] of pairs) this.append(name, value)
  }
  getAll(name) {
    return this._searchParams.get(name) ?? []
  }
  append(name, value) {
    this._searchParams.set(name, [...this.getAll(name), value])
  }
  set(name, value) {
    this._searchParams.set(name, [value])
  }
  delete(name) {
    this._searchParams.delete(name)
  }
  *[Symbol.iterator]() {
    for (const [name, values] of this._searchParams) for (const value of values) yield [name, value]
  }
  toString() {
    return [...this].map((pair) => pair.map(encodeURIComponent).join('=')).join('&')
  }
}

class U {
  constructor(url) {
    this._url = url
  }
  get searchParams() {
    return new P(this._url.split('?')[1])
  }
  toString() {
    return this._url
  }
}

/** Sends nothing. It answers with the next of `answers`, and keeps what it was given in `sent`. */
export const network = { sent: [], answers: [] }

class X {
  headers = {}
  open(method, url) {
    Object.assign(this, { method, url })
  }
  setRequestHeader(name, value) {
    this.headers[name.toLowerCase()] = value
  }
  getAllResponseHeaders() {
    return `content-type: ${this.type}`
  }
  send(body) {
    network.sent.push({ method: this.method, url: this.url, headers: this.headers, body })
    Object.assign(
      this,
      { status: 200, type: 'application/json', response: '{}' },
      network.answers.shift(),
    )
    this.onload()
  }
}

/** Replaces the globals, with `stub(name, value)`. */
export const becomeReactNative = async (stub) => {
  const classes = {
    Blob: B,
    File: F,
    FormData: D,
    URLSearchParams: P,
    XMLHttpRequest: X,
    FileReader: class {},
  }
  for (const [name, value] of Object.entries(classes)) stub(name, value)
  const polyfill = await import('whatwg-fetch/fetch.js')
  for (const name of ['fetch', 'Headers', 'Request', 'Response']) stub(name, polyfill[name])
  return U
}
