/** What the compiler knows of one method on one url, from either source. */
export interface Operation {
  /** The call's `params`, `query` and `headers`, each required if anything in it is. */
  options: unknown
  payload: unknown
  isPayloadRequired: boolean
  result: unknown
  /** The result under `parse: 'json'`. */
  json: unknown
  /** `{ status, body }` for each failure that is described. */
  failure: unknown
}

/** Without `strict`, `unknown` would also extend an object whose fields are all optional. */
export type IsAnything<Type> = symbol extends Type ? true : false

export type Empty = Record<never, never>

/** One option, which is required if any of its fields is. */
export type Option<Name extends string, Fields, Or = never> = Empty extends Fields
  ? { [Key in Name]?: Fields | Or | undefined }
  : { [Key in Name]: Fields | Or }
