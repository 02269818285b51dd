import { decode } from '../client/decode.js'
import { expectResponse } from './expect-response.js'

/** The response, still readable, with its decoded body as `data`. */
export const withData = async <Data = unknown>(
  response: Response,
): Promise<Response & { data: Data }> => {
  expectResponse(response)
  // As on the client's error, a failure's body that breaks off is `undefined`.
  const data = await decode(response.clone()).catch((error) => {
    if (response.ok) throw error
  })
  return Object.assign(response, { data: data as Data })
}
