// What the docs' examples take for granted.
interface NewUser {
  name: string
}
interface User extends NewUser {
  id: number
}
declare const api: import('fetchlet').Fetcher
declare const key: string
declare module '@example/shop' {
  export type paths = import('../types/shop.js').paths
}
