import { fromBase64, toBase64 } from '../../shared/base64.js'
import { check, checkOptions, isAmount } from '../../shared/check.js'
import { bytesOf } from './entry.js'
import { pathOf } from './shelf.js'
import type { CacheStore } from './store.js'

/** What `webStore` needs of `localStorage` or `sessionStorage`. */
export interface WebStorage {
  readonly length: number
  key(index: number): string | null
  getItem(name: string): string | null
  setItem(name: string, value: string): void
  removeItem(name: string): void
}

/** The 1 is the version of an item's envelope. Each entry inside states its own format. */
const PREFIX = 'fetchlet:1:'

const sha256 = async (text: string) =>
  new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text)))
const hash = async (text: string): Promise<string> => toBase64(await sha256(text))

// Servers repeat a url's secrets in `Link` headers and bodies. So an item is encrypted, with a key
// that only someone who knows the whole url can work out.
const keyOf = async (url: string) =>
  crypto.subtle.importKey('raw', await sha256(`key ${url}`), 'AES-GCM', false, [
    'encrypt',
    'decrypt',
  ])

/**
 * A store for `cache` on Web Storage. It keeps at most `max` urls, also across page loads.
 * An item is `time#path`, the IV and the encrypted entries, with spaces between. The path is hashed.
 */
export const webStore = (storage: WebStorage, options: { max?: number } = {}): CacheStore => {
  check(storage?.getItem, 'webStore: expected localStorage or sessionStorage')
  checkOptions('webStore', options)
  const { max = 500 } = options
  check(isAmount(max), 'webStore: max must be a number from 0 up')

  const ownNames = (): string[] =>
    Array.from({ length: storage.length }, (_, index) => `${storage.key(index)}`).filter((name) =>
      name.startsWith(PREFIX),
    )

  const removeOldest = (count: number): void => {
    if (count <= 0) return
    const timeOf = (name: string): number => Number.parseFloat(`${storage.getItem(name)}`) || 0
    const items = ownNames().map((name) => ({ name, time: timeOf(name) }))
    for (const { name } of items.sort((a, b) => a.time - b.time).slice(0, count))
      storage.removeItem(name)
  }

  return {
    hash,

    async get(url) {
      try {
        const [, iv = '', data = ''] = storage.getItem(PREFIX + (await hash(url)))?.split(' ') ?? []
        if (!data) return
        const algorithm = { name: 'AES-GCM', iv: fromBase64(iv) }
        const json = await crypto.subtle.decrypt(algorithm, await keyOf(url), fromBase64(data))
        return JSON.parse(new TextDecoder().decode(json), (name, value) =>
          name === 'body' ? fromBase64(value) : value,
        )
      } catch {
        // A damaged item counts as none, so that the next write replaces it.
        return
      }
    },

    async set(url, entries) {
      const name = PREFIX + (await hash(url))
      const path = await hash(pathOf(url))
      const inBase64 = Object.entries(entries).map(([request, entry]) => [
        request,
        { ...entry, body: toBase64(bytesOf(entry)) },
      ])
      const json = JSON.stringify(Object.fromEntries(inBase64))
      const algorithm = { name: 'AES-GCM', iv: crypto.getRandomValues(new Uint8Array(12)) }
      const data = await crypto.subtle.encrypt(
        algorithm,
        await keyOf(url),
        new TextEncoder().encode(json),
      )
      // Removed first, so that a failed write leaves no outdated item behind.
      storage.removeItem(name)
      removeOldest(ownNames().length + 1 - max)
      try {
        storage.setItem(
          name,
          `${Date.now()}#${path} ${toBase64(algorithm.iv)} ${toBase64(new Uint8Array(data))}`,
        )
      } catch (error) {
        // The storage is full. Make room, or it would stay full of old items for good.
        removeOldest(1)
        throw error
      }
    },

    async deletePath(path) {
      const mark = `#${await hash(path)}`
      for (const name of ownNames()) {
        if (storage.getItem(name)?.split(' ', 1)[0]?.endsWith(mark)) storage.removeItem(name)
      }
    },

    async delete(url) {
      storage.removeItem(PREFIX + (await hash(url)))
    },
  }
}
