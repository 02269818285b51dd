export { createGmFetch, type GmFetch, type GmFetchOptions, gmFetch } from './gm-fetch.js'
export { type GmStoreOptions, gmStore, type ManagerStorage } from './gm-store.js'
