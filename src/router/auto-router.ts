import { answerThrow } from './answer-throw.js'
import { json } from './json.js'
import { refuse } from './refuse.js'
import { Router } from './router.js'
import type { CreateAutoRouter, Untyped } from './types.js'
import { withParams } from './with-params.js'

/** A router with params on the request, JSON errors, a 404, and results formatted as JSON. */
export const AutoRouter = (({
  format = json,
  missing = (): Response => refuse(404, 'Not Found'),
  ...options
}: Untyped = {}): unknown =>
  Router({
    catch: answerThrow,
    ...options,
    before: [withParams, ...(options.before ?? [])],
    finally: [
      (result: unknown, ...args: unknown[]): unknown => result ?? missing(...args),
      format,
      ...(options.finally ?? []),
    ],
  })) as CreateAutoRouter
