// The compiler looks for unknown names in an object literal alone, and a form is none.
import type { MadeOf } from '../helpers/fields/index.js'
import type { IsAnything } from './operation.js'

type Leaf = string | number | boolean | bigint | Date | Blob | URL | ArrayBuffer | ArrayBufferView
type Nested<Value> = Exclude<Value, Leaf | null | undefined>

type KeysOf<Union> = Union extends unknown ? keyof Union : never
type ValueAt<Union, Key> = Union extends unknown ? Union[Key & keyof Union] : never
type ItemOf<Union> = Union extends Iterable<infer Item> ? Item : never

/** The names in `Sent` that `Wanted` lacks. The depth has an end for types that hold themselves. */
type Extra<Sent, Wanted, Depth extends 0[] = []> =
  IsAnything<Sent | Wanted> extends true
    ? never
    : Depth['length'] extends 16
      ? never
      : Sent extends Leaf | null | undefined | ReadonlyMap<unknown, unknown>
        ? never
        : Sent extends Iterable<infer Item>
          ? Extra<Item, ItemOf<Nested<Wanted>>, [...Depth, 0]>
          : string extends keyof Sent | KeysOf<Nested<Wanted>>
            ? never
            : {
                [Key in keyof Sent]-?: Key extends KeysOf<Nested<Wanted>>
                  ? Extra<Sent[Key], ValueAt<Nested<Wanted>, Key>, [...Depth, 0]>
                  : Key
              }[keyof Sent]

type FieldsOf<Payload> =
  Payload extends MadeOf<infer Fields> ? ('~Fields' extends keyof Payload ? Fields : never) : never

/**
 * Stands in for the url of a call whose form has a field too many, so that the compiler names it.
 */
export interface NoSuchField<Name> {
  '~NoSuchField': Name
}

/** `Url`, if a form made of `Sent` has only fields that the payload may have. */
export type IfKnown<Sent, Payload, Url> =
  IsAnything<Sent> extends true
    ? Url
    : [FieldsOf<Payload>] extends [never]
      ? Url
      : [Extra<Sent, FieldsOf<Payload>>] extends [never]
        ? Url
        : NoSuchField<Extra<Sent, FieldsOf<Payload>>>

/**
 * No value has this type. As a choice for a payload, it has the compiler infer `Sent` from a form.
 */
export type FormOf<Sent> = MadeOf<Sent> & { '~None': never }
