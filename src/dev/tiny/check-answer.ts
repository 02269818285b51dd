// What the tiny tier makes of an answer, where the full client would do better.
import { is } from '../../client/kinds.js'
import type { MiddlewareInit } from '../../client/types.js'
import { checkRedirect, isAnswer, requestOf, typeOf } from '../check-response.js'
import { warn } from '../warn.js'
import { warnOfLack } from './advice.js'

export interface Exchange {
  url: string
  init: MiddlewareInit
  response: Response
}

/** Whether an error's body survives being spread on the error. */
const isKept = (text: string): boolean => {
  try {
    const body: object = JSON.parse(text || '{}')
    return is(/Object/, body) && !['stack', '__proto__'].some((name) => Object.hasOwn(body, name))
  } catch {
    return false
  }
}

const textOf = async (response: Response): Promise<string> => response.clone().text()

export const checkAnswer = async ({ url, init, response }: Exchange): Promise<void> => {
  if (!isAnswer(response)) warn('noResponse')
  else if (response.type === 'opaque') warnOfLack('opaque')
  else if (response.ok) checkRedirect(url, init, response)
  else if (!isKept(await textOf(response).catch(() => '')))
    warnOfLack('errorBody', requestOf(url, init))
}

const isJson = (response: Response): boolean => /\bjson/i.test(typeOf(response))

/** The full client too takes a JSON object or array under any type for what it is. */
export const checkData = ({ url, init, response }: Exchange, data: unknown): void => {
  const isScalar = data !== undefined && data !== Object(data)
  if (init.parse == null && isScalar && !isJson(response))
    warnOfLack('notJson', requestOf(url, init))
}

/** Checks the failure of a call that has got no data. */
export const checkFailure = (exchange: Exchange | undefined, error: unknown): void => {
  const { name, message } = Object(error) as Partial<Error>
  if (/is not a valid URL/.test(`${message}`)) warnOfLack('relative')
  if (name !== 'SyntaxError' || !exchange?.response.ok) return
  const { url, init, response } = exchange
  if (init.parse || isJson(response)) warn('brokenJson', requestOf(url, init))
  else warnOfLack('notJson', requestOf(url, init))
}
