// A faster way for a body that the client is about to read whole. Reading it through a stream would
// take longer than all the rest of the call.

import type { MiddlewareInit } from '../../client/types.js'
import { contextOf } from '../context.js'
import { fromBytes } from './bytes.js'
import { type Head, hostHasStreams, overlay } from './rebuild.js'

/**
 * Whether the client will decode this answer, with no add-on reading it first, and hand out no
 * response.
 */
export const isReadWhole = (init: MiddlewareInit, { status }: Head): boolean =>
  !!contextOf(init)?.parse &&
  init.parse !== false &&
  status === 200 &&
  !!globalThis.TextDecoder &&
  hostHasStreams()

let decoder: TextDecoder | undefined

/**
 * A response that gives its text straight from `bytes`. Its body is real, for all other readers.
 */
export const wholeResponse = (bytes: Uint8Array<ArrayBuffer>, head: Head): Response =>
  overlay(fromBytes(bytes, head), 'text', async () => {
    decoder ??= new TextDecoder()
    return decoder.decode(bytes)
  })
