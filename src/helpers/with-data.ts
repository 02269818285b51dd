import { decode } from '../shared/decode.js'
import { expectResponse } from '../shared/expect-response.js'

/** The response, still readable, with its decoded body as `data`. */
export const withData = async <Data = unknown>(
  response: Response,
): Promise<Response & { data: Data }> => {
  expectResponse(response)
  // For a response that is not ok, the client decodes a clone onto its error.
  const data = response.ok
    ? await decode(response.clone())
    : await decode(response).catch((error) => error.body)
  return Object.assign(response, { data: data as Data })
}
