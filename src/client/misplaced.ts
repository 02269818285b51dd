// Refuses `api.delete(url, { headers })`, whose options would be sent as the body. Both tiers use it.
//
// A test of the payload's own type would also refuse a wrapper's generic payload, which the compiler
// can't judge. So a signature first infers `Sign` from a field. A generic has no such field, which
// leaves `Sign` unknown and lets the payload pass.
import type { Options, Query } from './types.js'

/** Options that nobody means as a payload. */
type Telltale = {
  query: Query
  headers: object
  signal: AbortSignal
  use: readonly CallableFunction[]
  array: boolean
  credentials: 'include' | 'omit' | 'same-origin'
}

/** Options with at least one of those. A value typed by an interface is no `Record`. */
type Misplaced = Record<string, unknown> &
  { [Name in keyof Telltale]: Pick<Telltale, Name> }[keyof Telltale]

/** A client that declares its payloads has them checked against that type alone. */
export type Refusing<Payload> = unknown extends Payload ? Misplaced : never

/** Ours, and those that programs from axios and ky give beside them. */
type OptionName = keyof Options | 'data' | 'json' | 'params' | 'searchParams' | 'timeout'

/** No value has this type, and the compiler's message shows its name. */
type OptionsComeThird<Fields> = Fields & { '~None': never }

type Signs<Sign> = { [Name in keyof Telltale]?: Sign }

/** `Payload`, unless what was `Given` is `Refused`, and has no field but options. */
export type Unless<Refused, Payload, Sign, Given> = [Refused] extends [never]
  ? Payload
  : unknown extends Sign
    ? Payload
    : [Given, keyof Given] extends [Refused, OptionName]
      ? OptionsComeThird<Signs<Sign>>
      : [Given] extends [Payload]
        ? Given
        : Payload

/**
 * `Payload`, where a signature takes `(...url, payload, options)`. With no url before it, a string,
 * a number or a `URL` is the url itself, and so the options would be the payload.
 */
export type AfterUrl<Payload, Url, Sign> = unknown extends Sign
  ? Payload
  : Url extends []
    ? OptionsComeThird<{ toUpperCase?: Sign; toFixed?: Sign; searchParams?: { getAll?: Sign } }>
    : Payload
