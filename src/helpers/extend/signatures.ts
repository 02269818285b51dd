import type { AnyAfter, AnyFlag, AnyReader, Parsed, Shaping, Tupled } from '../../client/shapes.js'
import type { Fetcher } from '../../client/signatures.js'
import type { Options } from '../../client/types.js'

/** A function of types: a kind of client overrides `client`, in terms of the other two. */
export interface Remake {
  isTuple: unknown
  data: unknown
  client: unknown
}

/**
 * Marks a client of another kind, such as a typed one, that `extend` keeps. It exists in types
 * alone.
 */
export interface Remakable<Make, IsTuple, Default> {
  '~Remake': { make: Make; isTuple: IsTuple; data: Default }
}

type Remade<Make extends Remake, IsTuple, Default> = (Make & {
  isTuple: IsTuple
  data: Default
})['client']

type Extension<Given> =
  | [path?: string | URL | number | bigint | undefined, options?: (Options & Given) | undefined]
  | [options: Options & Given]

/** `extend(api, path?, options?)`. */
export interface ExtendFetcher {
  /**
   * Makes a typed client from another, with the same routes. The options add to the parent's.
   *
   * @example
   * const signedIn = extend(shop, { use: [bearer(key)] })
   */
  <
    Make extends Remake,
    IsTuple,
    Default,
    Reader extends AnyReader = undefined,
    Flag extends AnyFlag = undefined,
    After extends AnyAfter = AnyAfter,
  >(
    api: Remakable<Make, IsTuple, Default>,
    ...args: Extension<Shaping<Reader, Flag, After>>
  ): Remade<
    Make,
    Tupled<NoInfer<Flag>, Reader, NoInfer<IsTuple>>,
    Parsed<Reader, After, unknown, NoInfer<Default>>
  >
  /**
   * Makes a client from another. The path is joined to the base, and the options add to the
   * parent's.
   *
   * @example
   * const admin = extend(api, '/admin', { headers: { 'x-role': 'admin' } })
   */
  <
    Payload,
    Result,
    IsTuple extends boolean,
    Default,
    Reader extends AnyReader = undefined,
    Flag extends AnyFlag = undefined,
    After extends AnyAfter = AnyAfter,
  >(
    api: Fetcher<Payload, Result, IsTuple, Default>,
    ...args: Extension<Shaping<Reader, Flag, After>>
  ): Fetcher<
    Payload,
    Result,
    Tupled<NoInfer<Flag>, Reader, NoInfer<IsTuple>>,
    Parsed<Reader, After, NoInfer<Result>, NoInfer<Default>>
  >
}
