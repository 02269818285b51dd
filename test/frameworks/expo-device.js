// Stands in for the two native modules that Expo's fetch and its `File` call, with Node's fetch
// beneath. As on a phone, a failure is a plain error in the user's language.
import { randomUUID } from 'node:crypto'
import { EventEmitter } from 'node:events'

const OFFLINE = 'Die Netzwerkverbindung wurde unterbrochen.'

/** `Bytes` is the app's own `Uint8Array`, and `blobs` the store of React Native's Blob module. */
export const expoModules = (Bytes, blobs) => {
  const states = new WeakMap()

  class NativeResponse extends EventEmitter {
    get _rawHeaders() {
      return [...states.get(this).response.headers]
    }
    get status() {
      return states.get(this).response.status
    }
    get statusText() {
      return states.get(this).response.statusText
    }
    get url() {
      return states.get(this).response.url
    }
    get redirected() {
      return states.get(this).response.redirected
    }
    async arrayBuffer() {
      const whole = await states
        .get(this)
        .response.arrayBuffer()
        .catch(() => Promise.reject(Error(OFFLINE)))
      return new Bytes(new Uint8Array(whole)).buffer
    }
    async text() {
      return states
        .get(this)
        .response.text()
        .catch(() => Promise.reject(Error(OFFLINE)))
    }
    async startStreaming() {
      const pump = async () => {
        for await (const chunk of states.get(this).response.body ?? [])
          this.emit('didReceiveResponseData', new Bytes(chunk))
      }
      pump().then(
        () => this.emit('didComplete'),
        () => this.emit('didFailWithError', OFFLINE),
      )
      return null
    }
    cancelStreaming() {
      states.get(this).controller.abort()
    }
  }

  class NativeRequest {
    controller = new AbortController()
    constructor(native) {
      this.native = native
    }
    async start(url, { method, headers, redirect }, bytes) {
      const { controller } = this
      const init = {
        method,
        headers: [...headers].map((pair) => [...pair]),
        redirect,
        signal: controller.signal,
      }
      const response = await fetch(url, { ...init, body: bytes && Buffer.from(bytes) }).catch(() =>
        Promise.reject(OFFLINE),
      )
      states.set(this.native, { response, controller })
    }
    cancel() {
      this.controller.abort()
    }
  }

  class FileSystemFile {
    type = 'image/png'
    constructor(uri) {
      this.uri = uri
    }
    validatePath() {}
    async bytes() {
      return new Bytes(Buffer.from(`the file at ${this.uri}`))
    }
    toJSON() {
      return { uri: this.uri, type: this.type }
    }
  }

  return {
    ExpoFetchModule: {
      NativeRequest,
      NativeResponse,
      async unstable_createBlobData(bytes) {
        const id = randomUUID()
        blobs.set(id, Buffer.from(bytes))
        return id
      },
    },
    FileSystem: { FileSystemFile, FileSystemDirectory: class {} },
  }
}
