import { hasTag } from '../client/kinds.js'

/** Whether a body can be sent only once. WebKit's streams are not async iterable. */
export const isStream = (body: unknown): boolean =>
  hasTag(/Stream/, body) || Symbol.asyncIterator in Object(body)
