// One request, and the callers who await it.

import type { MiddlewareInit, Next } from '../../client/types.js'
import { linkAbort, onAbort } from '../../core/abort.js'
import { pipeStream } from '../../core/body/pipe.js'
import { headOf } from '../../core/body/rebuild.js'
import { discard, isRelayed, type Streaming } from '../../core/body/source.js'
import { type Context, contextOf, deadlineOf, withContext } from '../../core/context.js'
import { markVisitor } from '../visitors.js'
import { fanOut } from './fan-out.js'

interface Caller {
  init: MiddlewareInit
  /** Makes this caller's own request. */
  resend(): Promise<Response>
  resolve(response: Response | Promise<Response>): void
  reject(reason: unknown): void
}

/** How long a caller waits, and the error after that. */
export interface Patience {
  ms: number
  error: unknown
}

export interface Flight {
  /**
   * The caller's own response. An abort of the caller's signal rejects at once, and touches nobody
   * else.
   */
  join(init: MiddlewareInit, resend: Caller['resend'], patience?: Patience): Promise<Response>
  /** False for another visitor of a worker, who may not touch this response. */
  mayJoin(): boolean
  /**
   * The ms since it was sent. It is 0 while the code that sent it still runs, so calls side by side
   * are not late.
   */
  age(): number
  deadline: number
}

export const isTimeout = (error: unknown): boolean => (error as Error)?.name === 'TimeoutError'

/**
 * Gives all the callers their responses in one go, so that none can end the body before another has
 * it.
 */
const handOut = (response: Response, all: Caller[]): void => {
  // An answer that sets a cookie may be personal, so only the first caller gets it. The others ask
  // for their own.
  const isPersonal = all.length > 1 && headOf(response).headers.has('set-cookie')
  for (const caller of isPersonal ? all.splice(1) : []) caller.resolve(caller.resend())

  const [first] = all
  if (!first) discard(response)
  else if (all.length === 1 && !first.init.signal) first.resolve(response)
  else if (!all.some(({ init }) => isRelayed(response, init)))
    for (const caller of all) caller.resolve(response.clone())
  else {
    const branch = fanOut(response as Streaming)
    for (const { init, resend, resolve } of all)
      resolve(pipeStream(response as Streaming, branch(init.signal, resend), init.signal))
  }
}

/** Sends the request. `close` is called when no new caller should join it any more. */
export const startFlight = (
  url: string,
  init: MiddlewareInit,
  next: Next,
  close: () => void,
): Flight => {
  const callers = new Set<Caller>()
  // If the first caller has no signal, it never gives up. Then the request can't be aborted, and is
  // spared a slow controller.
  const link = init.signal && linkAbort()
  let startedAt: number | undefined
  Promise.resolve().then(() => {
    startedAt = Date.now()
  })

  // The idle timeouts of all who have joined must hear that bytes are moving, also after the answer
  // has come.
  const joined: (Context | undefined)[] = []
  const onActivity = (): void => {
    // `withContext` tells the first caller.
    for (const context of joined.slice(1)) context?.onActivity?.()
  }
  // The request is shared, so the first caller's progress hook must not see it or cancel it.
  const shared = withContext(
    init,
    { onDownload: undefined, onActivity },
    link ? { signal: link.signal } : {},
  )
  const send = async (): Promise<Response> => next(url, shared)
  send()
    .finally(close)
    .then((response) => handOut(response, [...callers]))
    .catch((error) => {
      for (const caller of callers) caller.reject(error)
    })

  const join: Flight['join'] = (init, resend, patience) =>
    new Promise((resolve, reject) => {
      const stopWaiting = (): void => {
        release()
        clearTimeout(timer)
        callers.delete(caller)
      }
      const giveUp = (reason: unknown): void => {
        caller.reject(reason)
        // Nobody new joins a request that has outlasted someone's time limit.
        if (!callers.size || isTimeout(reason)) close()
        if (!callers.size) link?.abort(undefined)
      }
      const caller: Caller = {
        init,
        resend,
        resolve(response) {
          stopWaiting()
          resolve(response)
        },
        reject(reason) {
          stopWaiting()
          reject(reason)
        },
      }
      const timer = patience && setTimeout(() => giveUp(patience.error), patience.ms)
      let release = (): void => {}
      callers.add(caller)
      joined.push(contextOf(init))
      release = onAbort(init.signal, giveUp)
    })

  const age = (): number => (startedAt === undefined ? 0 : Date.now() - startedAt)
  return { join, mayJoin: markVisitor(), age, deadline: deadlineOf(init) }
}
