import { answerThrow, refuse } from './errors.js'
import { json } from './responses.js'
import { Router } from './router.js'
import type { AutoRouterOptions, CreateAutoRouter } from './types.js'
import { withParams } from './with-params.js'

/** A router with params on the request, JSON errors, a 404, and results formatted as JSON. */
export const AutoRouter = (({
  format = json,
  missing = (): Response => refuse(404, 'Not Found'),
  ...options
}: AutoRouterOptions = {}): unknown =>
  Router({
    catch: answerThrow,
    ...options,
    before: [withParams, ...(options.before ?? [])],
    finally: [(result, ...args) => result ?? missing(...args), format, ...(options.finally ?? [])],
  })) as CreateAutoRouter
