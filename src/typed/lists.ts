// Spells the queries and forms of a typed call in its client's style.
import { type ArrayStyle, flatten, isNested, spell } from '../helpers/fields/flatten.js'
import type { Restylable } from '../helpers/fields/restyle.js'

/** Gives the stated style. With none it gives brackets, and in development warns of that guess. */
export type Ask = () => ArrayStyle

/** A form of `params` or `form` with its lists respelled. Any other value stays as it is. */
export const restyle = (value: unknown, ask: Ask): unknown =>
  (value as Restylable)?.$?.call ? (value as Required<Restylable>).$(ask()) : value

/**
 * A query as pairs. With no style a list repeats its name, as OpenAPI has it, unless it is nested.
 *
 * A Set, a file or a promise has no keys, and would leave no field. A model's keys may be secrets
 * that its `toJSON` hides. So such a value stays whole, and the client refuses it.
 */
export const toQuery = (query: unknown, arrays: ArrayStyle | undefined, ask: Ask): unknown =>
  isNested(query) && !(Symbol.iterator in query)
    ? flatten(
        query,
        (value, name) =>
          isNested(value) &&
          !(name && (Symbol.toStringTag in value || (value as Partial<Date>).toJSON)) &&
          value,
      ).map((field) => spell(field, field[0] in query || !Array.isArray(field[1]) ? arrays : ask()))
    : restyle(query, ask)
