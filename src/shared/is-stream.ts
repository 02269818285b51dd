import { is } from '../client/is.js'

/** Whether a body can be sent only once. WebKit's streams are not async iterable. */
export const isStream = (body: unknown): boolean =>
  is(body, /Stream/) || Symbol.asyncIterator in Object(body)
