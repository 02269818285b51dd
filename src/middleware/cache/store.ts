/** One response. In a `store` it survives JSON, and later releases keep reading it. */
export interface CacheEntry {
  /** Absent in format 1. */
  format?: 2
  /** When the entry turns stale, in ms since 1970. */
  expires: number
  /** When it was received or last revalidated, in ms since 1970. Absent in format 1. */
  received?: number
  /** How old it was then, in ms. Absent in format 1. */
  age?: number
  status: number
  statusText: string
  headers: [string, string][]
  url: string
  redirected?: boolean
  /** The bytes. In JSON they are base64 text; in format 1, an array of numbers. */
  body: ArrayLike<number> & Iterable<number>
}

export type Freshness = Required<Pick<CacheEntry, 'expires' | 'received' | 'age'>>

/** The entries of one url, by request. */
export type CacheEntries = Record<string, CacheEntry>

/** Where `cache` keeps its entries. The methods may be sync or async: a `Map` will do. */
export interface CacheStore {
  get(url: string): unknown
  set(url: string, entries: CacheEntries): unknown
  delete(url: string): unknown
  /** Hides the text that tells requests apart. That text holds their headers, credentials too. */
  hash?(request: string): string | Promise<string>
  /** Deletes every url that is `path` with any query, also those that other caches stored. */
  deletePath?(path: string): unknown
}
