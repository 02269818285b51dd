import { type Head, hostHasStreams, rebuild } from './rebuild.js'
import type { Source } from './source.js'

/** The chunks as one. */
export const concat = (chunks: Uint8Array[]): Uint8Array<ArrayBuffer> => {
  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0))
  let offset = 0
  for (const chunk of chunks) {
    bytes.set(chunk, offset)
    offset += chunk.length
  }
  return bytes
}

export const readAll = async (source: Source): Promise<Uint8Array<ArrayBuffer>> => {
  const chunks: Uint8Array[] = []
  for (let chunk = await source.read(); chunk; chunk = await source.read()) chunks.push(chunk)
  return concat(chunks)
}

/**
 * React Native's polyfill would read bytes as Latin-1, so it gets them as text. `TextDecoder` may
 * be missing there.
 */
const toPolyfillBody = (bytes: Uint8Array<ArrayBuffer>): string | Blob => {
  try {
    return decodeURIComponent(
      [...bytes].map((byte) => `%${(256 + byte).toString(16).slice(1)}`).join(''),
    )
  } catch {
    // React Native can't make this one, and throws.
    return new Blob([bytes])
  }
}

/** A response whose body is at hand. */
export const fromBytes = (bytes: Uint8Array<ArrayBuffer>, head: Head): Response =>
  rebuild(hostHasStreams() ? bytes : toPolyfillBody(bytes), head)
