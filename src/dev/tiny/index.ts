export { chain } from '../../tiny/chain.js'
export type * from '../../tiny/index.js'
export { retry, timeout } from './add-ons.js'
export { fetcher } from './fetcher.js'
