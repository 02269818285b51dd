import { check } from '../../core/check.js'
import { type SealedStoreOptions, sealedStore } from './sealed-store.js'
import type { CacheStore } from './store.js'

/** What `webStore` needs of `localStorage` or `sessionStorage`. */
export interface WebStorage {
  readonly length: number
  key(index: number): string | null
  getItem(name: string): string | null
  setItem(name: string, value: string): void
  removeItem(name: string): void
}

/**
 * Keeps a cache in `localStorage` or `sessionStorage`, so that it outlives the page.
 *
 * @example
 * const api = fetcher(base, { use: [cache({ store: webStore(localStorage) })] })
 */
export const webStore = (storage: WebStorage, options: SealedStoreOptions = {}): CacheStore => {
  check(storage?.getItem, 'webStore: expected localStorage or sessionStorage')
  return sealedStore('webStore', options, {
    // Not `Array.from`, which libraries such as Prototype replace.
    names: () => [...Array(storage.length)].map((_, index) => `${storage.key(index)}`),
    get: (name) => storage.getItem(name),
    set: (name, value) => storage.setItem(name, value),
    remove: (name) => storage.removeItem(name),
  })
}
