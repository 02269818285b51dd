// Stands in for the device: an empty context of V8 for Hermes, and Node's fetch for the three native
// modules that React Native's networking calls. All above those is React Native's own JavaScript.
import { randomUUID } from 'node:crypto'
import { createContext, runInContext } from 'node:vm'
import { expoModules } from './expo-device.js'

const nativeModules = (emit, blobs) => {
  const requests = new Map()
  const bytesOf = ({ blobId, offset, size }) => blobs.get(blobId).subarray(offset, offset + size)

  const bodyOf = ({ string, base64, blob, formData }) => {
    if (!formData) return string ?? (base64 ? Buffer.from(base64, 'base64') : blob && bytesOf(blob))
    const form = new FormData()
    for (const { fieldName, string, uri, name, type } of formData)
      form.append(fieldName, string ?? new File([`the file at ${uri}`], name, { type }))
    return form
  }

  const send = async (id, { method, url, headers, data }) => {
    const body = bodyOf(data)
    const response = await fetch(url, { method, headers, body, signal: requests.get(id).signal })
    const sent = body && (await new Response(body).arrayBuffer()).byteLength
    if (sent) emit('didSendNetworkData', [id, sent, sent])
    const head = Object.fromEntries(response.headers)
    emit('didReceiveNetworkResponse', [id, response.status, head, response.url])
    const [blobId, bytes] = [randomUUID(), Buffer.from(await response.arrayBuffer())]
    blobs.set(blobId, bytes)
    emit('didReceiveNetworkData', [id, { blobId, offset: 0, size: bytes.length }])
  }

  return {
    Networking: {
      sendRequest(request, tellId) {
        const id = requests.size + 1
        requests.set(id, new AbortController())
        tellId(id)
        send(id, request)
          .catch(String)
          .then((error) => emit('didCompleteNetworkResponse', [id, error]))
      },
      abortRequest: (id) => requests.get(id).abort(),
    },
    BlobModule: {
      getConstants: () => ({}),
      addNetworkingHandler() {},
      createFromParts(parts, blobId) {
        const each = parts.map(({ type, data }) =>
          type === 'blob' ? bytesOf(data) : Buffer.from(data),
        )
        blobs.set(blobId, Buffer.concat(each))
      },
    },
    FileReaderModule: {
      readAsText: async (blob) => `${bytesOf(blob)}`,
      readAsDataURL: async (blob) => `data:;base64,${bytesOf(blob).toString('base64')}`,
    },
  }
}

/** Runs a bundle with no streams, no `DOMException`, no `TextDecoder` and no `crypto`. Gives its `app`. */
export const boot = (bundle, warn = console.warn) => {
  const blobs = new Map()
  const modules = nativeModules((...event) => context.__rctDeviceEventEmitter.emit(...event), blobs)
  const context = createContext({
    nativeModuleProxy: modules,
    RN$Bridgeless: true,
    console: { ...console, warn },
    setTimeout: (...args) => Number(setTimeout(...args)),
    clearTimeout,
    performance: { now: () => performance.now() },
    btoa,
    atob,
  })
  const Bytes = runInContext('Uint8Array', context)
  context.expoModules = expoModules(Bytes, blobs)
  // Hermes has this one, and Expo's fetch needs it.
  context.TextEncoder = class {
    encode = (text) => new Bytes(Buffer.from(text))
  }
  runInContext(
    `globalThis.global = globalThis.window = globalThis.self = globalThis\n;${bundle}`,
    context,
  )
  return context.app
}
