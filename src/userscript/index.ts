export { gmFetch } from './gm-fetch.js'
