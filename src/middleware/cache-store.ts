/** One response. In a `store` it survives JSON, and later releases keep reading it. */
export interface CacheEntry {
  /** In ms since 1970. */
  expires: number
  status: number
  statusText: string
  headers: [string, string][]
  url: string
  /** The bytes. A `store` gets them as an array of numbers. */
  body: ArrayLike<number> & Iterable<number>
}

/** The entries of one url, by request. */
export type CacheEntries = Record<string, CacheEntry>

/** Where `cache` keeps its entries. The methods may be sync or async: a `Map` will do. */
export interface CacheStore {
  get(url: string): unknown
  set(url: string, entries: CacheEntries): unknown
  delete(url: string): unknown
  /** Hides the text that tells requests apart. That text holds their headers, credentials too. */
  hash?(request: string): string | Promise<string>
}
