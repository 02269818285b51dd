import { hasTag } from './kinds.js'
import type { HttpError } from './types.js'

/** The rejection for a response that is not ok, with a JSON object's fields merged in. */
export const httpError = (response: Response, body: unknown): HttpError => {
  // `__proto__` is picked off because assigning it would replace the error's prototype.
  const { message, __proto__, ...fields } = (hasTag(/Object/, body) && body) as Record<
    string,
    string
  >
  return Object.assign(
    // A redirect that a browser hides has only its type to tell of it: `opaqueredirect`.
    Error(
      ((hasTag(/String/, message) && message) ||
        response.statusText ||
        response.status ||
        response.type) as string,
    ),
    fields,
    { status: response.status, response, body },
  )
}
