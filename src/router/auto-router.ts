import { answerThrow, refuse } from './errors.js'
import { json } from './responses.js'
import { Router } from './router.js'
import type { AutoRouterOptions, CreateAutoRouter } from './types.js'
import { withParams } from './with-params.js'

/**
 * Makes a router that sends results and errors as JSON, answers 404 by itself, and puts params on
 * the request.
 *
 * @example
 * export default AutoRouter().get('/users/:id', ({ id }) => ({ id }))
 */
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
