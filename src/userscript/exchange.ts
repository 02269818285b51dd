// One request through a manager, with its callbacks as something to await.
import { onAbort, type Signal, throwIfAborted } from '../core/abort.js'
import type { ManagerRequest, Report, Send } from './manager.js'

export interface Exchange {
  /** The latest report that has a status. */
  head?: Report
  /** The latest report of progress, or the last of all. */
  body?: Report
  /** The manager's own stream, under its stream type. */
  stream?: ReadableStream<Uint8Array>
  /** The bytes that had come by the latest report of progress. */
  loaded?: number | undefined
  isLoaded: boolean
  /** Waits until `isReady`, and rejects once the request has failed or been aborted. */
  until(isReady: () => unknown): Promise<void>
  /** Ends the request, where the manager can. */
  abort(reason: unknown): void
}

// A TypeError, as from fetch, so that `retry` knows it.
export const failure = (why: string, cause?: unknown): Error =>
  new TypeError(`gmFetch failed: ${why}`, { cause })

export const startExchange = (send: Send, request: ManagerRequest, signal: Signal): Exchange => {
  throwIfAborted(signal)
  let wake = (): void => {}
  let failed: [reason: unknown] | undefined
  let handle: ReturnType<Send>

  const exchange: Exchange = {
    isLoaded: false,
    async until(isReady) {
      while (!isReady()) {
        if (failed) throw failed[0]
        await new Promise<void>((resolve) => {
          wake = resolve
        })
      }
    },
    // `onabort` doesn't always fire, so this fails the exchange by itself.
    abort(reason) {
      if (end([reason])) handle?.abort?.()
    },
  }

  const end = (reason?: [unknown]): boolean => {
    if (failed || exchange.isLoaded) return false
    failed = reason
    exchange.isLoaded = !reason
    release()
    wake()
    return true
  }
  const fail = (cause: unknown): void => {
    end([failure('a network error, or no @connect for the host', cause)])
  }
  const note = (report: Report, hasBody?: boolean): void => {
    // Greasemonkey can't abort, and goes on reporting.
    if (failed) return
    if (report.status) exchange.head = report
    if (hasBody) {
      exchange.body = report
      exchange.loaded = report.loaded ?? exchange.loaded
    }
    if (request.responseType === 'stream' && (report.response as ReadableStream)?.getReader)
      exchange.stream = report.response as ReadableStream<Uint8Array>
    wake()
  }

  const release = onAbort(signal, exchange.abort)
  try {
    handle = send({
      ...request,
      ...(request.responseType !== 'arraybuffer' && {
        onloadstart: (report) => note(report),
        onreadystatechange: (report) => note(report),
      }),
      onprogress: (report) => note(report, true),
      onload(report) {
        if (!report.status) return fail(report)
        note(report, true)
        end()
      },
      onerror: fail,
      ontimeout: fail,
      onabort: fail,
    })
    handle?.catch?.(fail)
  } catch (error) {
    end([error])
  }
  return exchange
}
