import type { MiddlewareInit } from '../../client/types.js'
import { abortable, within } from '../abort.js'
import type { Source } from './source.js'

/** Under `parse: false` a body may be endless or silent, so its response waits no longer than this. */
const STREAM_MS = 100

/**
 * Reads the start of a body before its response is handed on, until `isEnough` says so. The source
 * that it gives starts from the beginning again, and fails where the body did.
 */
export const readAhead = async (
  source: Source,
  isEnough: () => boolean,
  { parse, signal }: MiddlewareInit,
): Promise<Source> => {
  const reads: ReturnType<Source['read']>[] = []
  let isWaiting = true
  const fill = async (): Promise<void> => {
    while (isWaiting && !isEnough()) {
      const read = source.read()
      reads.push(read)
      if (!(await read)) return
    }
  }
  const filled = abortable(fill(), signal)
  await (parse === false ? within(STREAM_MS, filled) : filled).catch(() => {})
  isWaiting = false
  reads.reverse()
  return { ...source, read: () => reads.pop() ?? source.read() }
}
