// Helpers for the tests that run in Node alone, each against a server of its own.
import { once } from 'node:events'
import { onTestFinished, vi } from 'vitest'
import { listen } from './server.js'

export { sendJson } from './server.js'

/** A server that closes when the test ends. */
export const serve = async (handle) => {
  const server = await listen(handle)
  onTestFinished(server.close)
  return server
}

/** Resolves once the connection that carried `request` has closed. */
export const hangUp = ({ socket }) => socket.destroyed || once(socket, 'close').catch(() => {})

/** A stream of the given chunks, as a response. */
export const chunked = (chunks) =>
  new Response(ReadableStream.from(chunks.map((chunk) => new Uint8Array(Buffer.from(chunk)))))

/** Cuts bytes at the given offsets, each taken modulo the length. */
export const cut = (text, offsets) => {
  const bytes = Buffer.from(text)
  const points = offsets.map((offset) => offset % (bytes.length + 1)).sort((a, b) => a - b)
  return [0, ...points].map((start, index) => bytes.subarray(start, points[index]))
}

/** Waits for something to become true, however busy the machine is. */
export const until = (condition) => vi.waitUntil(condition, { timeout: 120_000, interval: 5 })
