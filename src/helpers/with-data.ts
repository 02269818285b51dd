import { decode } from '../client/decode.js'
import { expectResponse } from './expect-response.js'

/**
 * A response whose decoded body has a known type, as a typed call's has. That exists in types
 * alone.
 */
export interface ResponseOf<Data> extends Response {
  '~Data'?: Data
}

/**
 * Gives a response's headers and its decoded body together, as a copy that has `data`.
 *
 * @example
 * const { headers, data } = await withData<User[]>(await api.get('/users', { parse: false }))
 */
export const withData = async <Data = unknown>(
  response: ResponseOf<Data>,
): Promise<Response & { data: Data }> => {
  expectResponse(response)
  const copy = response.clone()
  // As on the client's error, a failure's body that breaks off is `undefined`.
  const data = await decode(response.clone()).catch((error) => {
    if (response.ok) throw error
  })
  return Object.assign(copy, { data: data as Data })
}
