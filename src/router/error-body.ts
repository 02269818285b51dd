import { PHRASES } from './phrases.js'

/** `{ status, error }`, with the text in place of the phrase, or the object's fields merged in. */
export const errorBody = (
  status: number,
  detail?: string | object,
): { status: number; error: unknown } => ({
  status,
  error: PHRASES[status] ?? 'Unknown Error',
  ...(typeof detail === 'string' ? { error: detail } : detail),
})
