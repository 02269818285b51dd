// One request through a manager, with its callbacks as something to await.
import { onAbort, type Signal, throwIfAborted } from '../core/abort.js'
import { type ManagerRequest, managerName, type Report, type Send } from './manager.js'
import { lostBytes } from './shortfall.js'

export interface Exchange {
  /** The latest report that has a status. */
  head?: Report
  /** The report of `onload`, once the manager has the whole response. */
  last?: Report
  /** The manager's own stream, under its stream type. */
  stream?: ReadableStream<Uint8Array>
  /** The body's text so far, from a manager that reports it. */
  text: string
  /** The bytes that the manager says it has received. */
  loaded: number
  /** The bytes that it expects, or 0. */
  total: number
  /**
   * Waits until `isReady`, and rejects once the request has failed or been aborted. One wait at a
   * time.
   */
  until(isReady: () => unknown): Promise<void>
  /** Makes `until` ask `isReady` again. Each report of the manager's does so too. */
  wake(): void
  /** Ends the request, where the manager can. */
  abort(reason: unknown): void
}

/** A TypeError, as from fetch, so that `retry` takes it for a network error. */
export const failure = (why: string, cause?: unknown): Error =>
  new TypeError(`gmFetch failed: ${why}`, { cause })

export const startExchange = (send: Send, request: ManagerRequest, signal: Signal): Exchange => {
  throwIfAborted(signal)
  let failed: { reason: unknown } | undefined
  let handle: ReturnType<Send>
  let hasReported = false

  const exchange: Exchange = {
    text: '',
    loaded: 0,
    total: 0,
    wake() {},
    async until(isReady) {
      while (!isReady()) {
        if (failed) throw failed.reason
        await new Promise<void>((resolve) => {
          exchange.wake = resolve
        })
      }
    },
    abort(reason) {
      if (failed || exchange.last) return
      // `onabort` doesn't always fire, so the exchange does not wait for it.
      fail(reason)
      // An abort before its first report makes ScriptCat fall silent and send the request anyway.
      if (hasReported || managerName() !== 'ScriptCat') handle?.abort?.()
    },
  }

  const fail = (reason: unknown): void => {
    if (exchange.last) return
    failed ??= { reason }
    release()
    exchange.wake()
  }
  const failInTransit = (cause: unknown): void =>
    fail(failure('a network error, or no @connect for the host', cause))

  const noteHead = (report: Report): void => {
    hasReported = true
    // A manager that still reports has missed the abort, which came before it had sent the request.
    if (failed) return void handle?.abort?.()
    if (report.status) exchange.head = report
    if (request.responseType === 'stream' && (report.response as ReadableStream)?.getReader)
      exchange.stream ??= report.response as ReadableStream<Uint8Array>
    exchange.wake()
  }
  const noteBody = (report: Report): void => {
    noteHead(report)
    if (failed) return
    exchange.loaded = Math.max(exchange.loaded, report.loaded ?? 0)
    exchange.total = Math.max(exchange.total, report.total ?? 0)
    // Read now, because a manager's getter may give another text later.
    const text =
      request.responseType === 'arraybuffer' || exchange.stream ? null : report.responseText
    if (text == null) return
    if (text.startsWith(exchange.text)) exchange.text = text
    else exchange.abort(lostBytes('its text started again'))
  }

  const release = onAbort(signal, exchange.abort)
  try {
    handle = send({
      ...request,
      onloadstart: noteHead,
      // Greasemonkey would send all the bytes a second time with this report.
      ...(request.responseType !== 'arraybuffer' && { onreadystatechange: noteHead }),
      onprogress: noteBody,
      onload(report) {
        if (!report.status) return failInTransit(report)
        noteBody(report)
        if (!failed) exchange.last = report
        release()
      },
      onerror: failInTransit,
      ontimeout: failInTransit,
      onabort: failInTransit,
    })
    handle?.catch?.(failInTransit)
  } catch (error) {
    fail(error)
  }
  return exchange
}
