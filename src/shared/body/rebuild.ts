import { overlay } from './overlay.js'

/** All of a response but its body. */
export type Head = Pick<Response, 'status' | 'statusText' | 'headers' | 'url'> &
  Partial<Pick<Response, 'redirected' | 'type'>>

export const headOf = ({ status, statusText, headers, url, redirected, type }: Response): Head => ({
  status,
  statusText,
  headers,
  url,
  redirected,
  type,
})

/** These never have a body, though some runtimes give them an empty stream. */
export const isBodiless = (status: number): boolean => [101, 103, 204, 205, 304].includes(status)

/**
 * A response with this head. The constructor can't set `url`, and refuses what servers do send: a
 * status above 599, and a phrase outside Latin-1. So those are laid over it, and over its clones.
 */
export const rebuild = (
  body: BodyInit | null | undefined,
  { headers, ...facts }: Head,
): Response => {
  const dress = (response: Response): Response => {
    const clone = response.clone.bind(response)
    return overlay(response, { ...facts, clone: () => dress(clone()) })
  }
  return dress(
    new Response(isBodiless(facts.status) ? null : body, {
      status: Math.min(facts.status, 599),
      statusText: facts.statusText.replace(/[^ -~]/g, ''),
      headers,
    }),
  )
}
