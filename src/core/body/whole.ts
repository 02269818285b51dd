// The short path, for a body that the client will read whole. Making a stream takes longer than all
// the rest of a call, so there is none unless a layer asks for it.
import { contextOf } from '../../client/context.js'
import type { MiddlewareInit } from '../../client/types.js'
import { fromBytes, hostHasStreams } from './bytes.js'
import { type Head, overlay, READERS, rebuild } from './rebuild.js'

/** Whether the client will decode this answer, with no add-on reading it first, and hand out no response. */
export const isReadWhole = (init: MiddlewareInit, { status }: Head): boolean =>
  !!contextOf(init)?.parse && init.parse !== false && status === 200 && hostHasStreams()

/** A response that gives its text from `bytes`, and leaves all else to a real one. */
export const wholeResponse = (bytes: Uint8Array<ArrayBuffer>, head: Head): Response => {
  const made = rebuild(null, head)
  let real: Response | undefined
  const makeReal = (): Response => {
    real ??= fromBytes(bytes, { ...head, headers: made.headers })
    return real
  }
  for (const name of [...READERS, 'clone'] as const) {
    overlay(made, name, () =>
      name === 'text' && !real && globalThis.TextDecoder
        ? Promise.resolve(new TextDecoder().decode(bytes))
        : makeReal()[name](),
    )
  }
  return Object.defineProperty(made, 'body', { get: () => makeReal().body })
}
