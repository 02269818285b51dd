import { contextOf } from '../../client/context.js'
import type { MiddlewareInit } from '../../client/types.js'
import { abortable, within } from '../abort.js'
import { type Source, through } from './source.js'

/** Under `parse: false` a body may be endless or silent, so its response waits no longer than this. */
const STREAM_MS = 100

/**
 * Reads the start of a body before its response is handed on, until `isEnough` says so. The source
 * that it gives starts from the beginning again, and fails where the body did.
 */
export const readAhead = async (
  source: Source,
  isEnough: () => boolean,
  init: MiddlewareInit,
): Promise<Source> => {
  // What is held back here, or by the step before, is no silence.
  const heard = through(source, (chunk) => {
    contextOf(init)?.onActivity?.()
    return chunk
  })
  const reads: ReturnType<Source['read']>[] = []
  let isWaiting = true
  const fill = async (): Promise<void> => {
    while (isWaiting && !isEnough()) {
      const read = heard.read()
      reads.push(read)
      if (!(await read)) return
    }
  }
  const filled = abortable(fill(), init.signal)
  await (init.parse === false ? within(STREAM_MS, filled) : filled).catch(() => {})
  isWaiting = false
  reads.reverse()
  return { ...heard, read: () => reads.pop() ?? heard.read() }
}
