import { ADVICE } from './advice.js'

export type Slip = keyof typeof ADVICE

type Reword = (text: string, slip?: Slip) => string

let reword: Reword = (text) => text

/** For the console, which can import nothing, and for the tiny tier, which has no `use`. */
export const rewordAdvice = (change: Reword): void => {
  reword = change
}

export const adviceFor = (slip: Slip): string => reword(ADVICE[slip], slip)

/** How many requests are named for one piece of advice. */
const MOST_NAMED = 3

const named = new Map<string, Set<string>>()

const print = (advice: string, request = ''): void => {
  const requests = named.get(advice) ?? new Set()
  // Requests that differ only in an id or a page's number count as one.
  const kind = request.replace(/\d+/g, '')
  if (requests.has(kind) || requests.size === MOST_NAMED) return
  named.set(advice, requests.add(kind))
  console.warn(`fetchlet: ${request && `${request}: `}${advice}`)
}

/** Warns of a slip once. If it names a `request`, it does so for the first few. */
export const warn = (slip: Slip, request?: string): void => print(adviceFor(slip), request)

/** The same, for advice that is kept in another table. */
export const advise = (advice: string, request?: string): void => print(reword(advice), request)
