import { json } from './json.js'

/** The router's own errors. Unlike `error`, this brings no table of phrases into a bundle. */
export const refuse = (status: number, error: string): Response =>
  json({ status, error }, { status })
