// How `parse`, `array` and `after` shape the type of a result. Both tiers, `extend` and `typed` use
// these.
import type { Handler, Parse } from './types.js'

interface Bodies {
  text: string
  blob: Blob
  arrayBuffer: ArrayBuffer
  formData: FormData
}

/** What a value of `parse` gives. Handlers in `after` may return anything, so they opt out. */
export type Parsed<Reader, After, Result, Default> = [Reader] extends [undefined]
  ? Default
  : 'json' extends Reader
    ? Result
    : HasHandlers<After> extends false
      ? Reader extends keyof Bodies
        ? Bodies[Reader]
        : Reader extends false
          ? Response
          : Default
      : Result

/**
 * Whether a call gives a tuple. A value typed as `Options` says nothing, so the client decides.
 * `undefined` is tested first, because without `strict` it extends `boolean`.
 */
export type Tupled<Flag, Reader, IsTuple> = Parse extends Reader
  ? IsTuple
  : Flag extends undefined
    ? IsTuple
    : Flag extends boolean
      ? Flag
      : IsTuple

export type HasHandlers<After> = [After] extends [undefined]
  ? false
  : [After] extends [readonly unknown[]]
    ? true
    : false

/**
 * Lets the compiler infer `R` from where a result goes, unless the client has declared its result.
 */
export type Open<R, Default> = unknown extends Default ? R : NoInfer<R>

/**
 * `Known`, or where that says nothing, what the compiler has inferred from where the result goes. A
 * guess of `unknown` is tested first, so that a `Known` which is a caller's generic stays as it is.
 */
export type OrGuess<Known, Guess> = unknown extends Guess
  ? NoInfer<Known>
  : unknown extends Known
    ? Guess
    : NoInfer<Known>

/** Options that show the compiler their `parse`, `array` and `after`. */
export type Shaping<Reader, Flag, After> = { parse?: Reader; array?: Flag; after?: After }
export type AnyReader = Parse | undefined
export type AnyFlag = boolean | undefined
/**
 * The last member is no value. It tells "not given" from a list where, without `strict`,
 * `undefined` can't.
 */
export type AnyAfter = readonly Handler[] | undefined | { '~None': never }
