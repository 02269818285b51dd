import type {
  AnyAfter,
  AnyFlag,
  AnyReader,
  Fetcher,
  Parsed,
  Shaping,
  Tupled,
} from '../../client/signatures.js'
import type { Options } from '../../client/types.js'
import type { Routed, Typed } from '../../typed/signatures.js'

type Extension<Given> =
  | [path?: string | URL | number | bigint | undefined, options?: (Options & Given) | undefined]
  | [options: Options & Given]

/** `extend(api, path?, options?)`. */
export interface ExtendFetcher {
  /** A new typed client from another, with the same routes. */
  <
    Api,
    IsTuple,
    Default,
    Reader extends AnyReader = undefined,
    Flag extends AnyFlag = undefined,
    After extends AnyAfter = AnyAfter,
  >(
    api: Routed<Api, IsTuple, Default>,
    ...args: Extension<Shaping<Reader, Flag, After>>
  ): Typed<
    Api,
    Tupled<NoInfer<Flag>, Reader, NoInfer<IsTuple>>,
    Parsed<Reader, After, unknown, NoInfer<Default>>
  >
  /** A new client from another. Its generics and its tuple mode carry over. */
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
