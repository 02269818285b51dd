import { fromBase64, toBase64 } from '../../core/binary.js'
import { check, checkOptions, isAmount } from '../../core/check.js'
import { bytesOf } from './entry.js'
import { pathOf } from './shelf.js'
import type { CacheEntries, CacheStore } from './store.js'

export interface SealedStoreOptions {
  /** The most urls to keep. The one written first goes first. Default: 500. */
  max?: number | undefined
  /** The most bytes of the storage to take, at two for a character. Default: 2,000,000. */
  maxBytes?: number | undefined
}

/** Texts by name, in a storage that others use too. */
export interface Items {
  names(): string[] | Promise<string[]>
  get(name: string): unknown
  set(name: string, value: string): unknown
  remove(name: string): unknown
}

/** The 1 is the version of an item's envelope. Each entry inside states its own format. */
const PREFIX = 'fetchlet:1:'

const sha256 = async (text: string): Promise<Uint8Array<ArrayBuffer>> =>
  new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text)))
const hash = async (text: string): Promise<string> => toBase64(await sha256(text))

// An item is encrypted, because servers repeat a url's secrets in `Link` headers and bodies. Only
// someone who knows the whole url can work out the key.
const keyOf = async (url: string): Promise<CryptoKey> =>
  crypto.subtle.importKey('raw', await sha256(`key ${url}`), 'AES-GCM', false, [
    'encrypt',
    'decrypt',
  ])

/**
 * An item is `time#path`, the IV and the encrypted entries, with spaces between. The path is
 * hashed.
 */
const seal = async (url: string, entries: CacheEntries): Promise<string> => {
  const inBase64 = Object.entries(entries).map(([request, entry]) => [
    request,
    { ...entry, body: toBase64(bytesOf(entry)) },
  ])
  const json = new TextEncoder().encode(JSON.stringify(Object.fromEntries(inBase64)))
  const algorithm = { name: 'AES-GCM', iv: crypto.getRandomValues(new Uint8Array(12)) }
  const data = new Uint8Array(await crypto.subtle.encrypt(algorithm, await keyOf(url), json))
  return `${Date.now()}#${await hash(pathOf(url))} ${toBase64(algorithm.iv)} ${toBase64(data)}`
}

const unseal = async (url: string, item: string): Promise<CacheEntries> => {
  const [, iv = '', data = ''] = item.split(' ')
  const algorithm = { name: 'AES-GCM', iv: fromBase64(iv) }
  const json = await crypto.subtle.decrypt(algorithm, await keyOf(url), fromBase64(data))
  return JSON.parse(new TextDecoder().decode(json), (name, value) =>
    name === 'body' ? fromBase64(value) : value,
  )
}

const sizeOf = (name: string, item: string): number => 2 * (name.length + item.length)

/** A store that is bounded, and writes no credential in clear. `maker` names it in errors. */
export const sealedStore = (
  maker: string,
  options: SealedStoreOptions,
  items: Items,
): CacheStore => {
  checkOptions(maker, options)
  const { max = 500, maxBytes = 2_000_000 } = options
  check(isAmount(max) && isAmount(maxBytes), `${maker}: max and maxBytes must be numbers from 0 up`)

  const nameOf = async (url: string): Promise<string> => PREFIX + (await hash(url))

  /** Our items, the newest first. */
  const list = async (): Promise<[name: string, item: string][]> => {
    const names = [...(await items.names())].filter((name) => name.startsWith(PREFIX))
    const all = await Promise.all(
      names.map(async (name): Promise<[string, string]> => [name, `${await items.get(name)}`]),
    )
    const timeOf = (item: string): number => Number.parseFloat(item) || 0
    return all.sort(([, a], [, b]) => timeOf(b) - timeOf(a))
  }

  /**
   * Removes the oldest items, until the rest are within the bounds. Clocks tie, so the newest is
   * named.
   */
  const trim = async (newest: string): Promise<void> => {
    const all = await list()
    all.sort(([a], [b]) => Number(b === newest) - Number(a === newest))
    let [count, bytes] = [0, 0]
    for (const [name, item] of all) {
      bytes += sizeOf(name, item)
      if (++count > max || bytes > maxBytes) await items.remove(name)
    }
  }

  const tryToSet = async (name: string, item: string): Promise<boolean> => {
    try {
      await items.set(name, item)
      return true
    } catch {
      return false
    }
  }

  /**
   * In a full storage, the oldest items make way. They come back if the new one still does not fit.
   */
  const squeezeIn = async (name: string, item: string): Promise<void> => {
    await items.remove(name)
    const others = (await list()).reverse()
    try {
      for (const [oldest] of others) {
        if (await tryToSet(name, item)) return
        await items.remove(oldest)
      }
      await items.set(name, item)
    } catch (error) {
      for (const other of others) await tryToSet(...other)
      throw error
    }
  }

  return {
    hash,

    async get(url) {
      const item = await items.get(await nameOf(url))
      // A damaged item counts as none, so that the next write replaces it.
      return item ? unseal(url, `${item}`).catch(() => undefined) : undefined
    },

    async set(url, entries) {
      const [name, item] = [await nameOf(url), await seal(url, entries)]
      if (sizeOf(name, item) > maxBytes) return items.remove(name)
      // The old item is written over, and not removed first: Violentmonkey would repeat the
      // removal a moment later, on the new item.
      if (!(await tryToSet(name, item))) await squeezeIn(name, item)
      await trim(name)
    },

    async deletePath(path) {
      const mark = `#${await hash(path)}`
      for (const [name, item] of await list()) {
        if (item.split(' ', 1)[0]?.endsWith(mark)) await items.remove(name)
      }
    },

    delete: async (url) => items.remove(await nameOf(url)),
  }
}
