import { is } from './is.js'
import type { HttpError } from './types.js'

/** The rejection for a response that is not ok, with a JSON object's fields merged in. */
export const httpError = (body: unknown, response: Response): HttpError => {
  // `__proto__` is picked off because assigning it would replace the error's prototype.
  const { message, __proto__, ...fields } = (is(body, /Object/) && body) as Record<string, string>
  return Object.assign(
    // A redirect that a browser hides has only its type to tell of it: `opaqueredirect`.
    Error(
      ((is(message, /String/) && message) ||
        response.statusText ||
        response.status ||
        response.type) as string,
    ),
    fields,
    { status: response.status, body, response },
  )
}
