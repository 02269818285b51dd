import type { MiddlewareInit } from '../client/types.js'
import { abortable, within } from '../core/abort.js'
import { type Source, through } from '../core/body/source.js'
import { contextOf } from '../core/context.js'

/**
 * Under `parse: false` a body may be endless or silent, so its response waits no longer than this.
 */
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
  // An idle `timeout` can't see the chunks that are held back here, and would take that for
  // silence.
  const heard = through(source, (chunk) => {
    contextOf(init)?.onActivity?.()
    return chunk
  })
  const reads: ReturnType<Source['read']>[] = []
  let isWaiting = true
  const readStart = async (): Promise<void> => {
    while (isWaiting && !isEnough()) {
      const read = heard.read()
      reads.push(read)
      if (!(await read)) return
    }
  }
  const started = abortable(readStart(), init.signal)
  await (init.parse === false ? within(STREAM_MS, started) : started).catch(() => {})
  isWaiting = false
  reads.reverse()
  return { ...heard, read: () => reads.pop() ?? heard.read() }
}
