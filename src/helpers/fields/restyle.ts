import type { Carrier } from '../../core/context.js'
import { type ArrayStyle, type Field, spell } from './flatten.js'

/** A form whose lists have no stated style can give itself in any. */
export type Restylable = Carrier<(arrays: ArrayStyle) => object>

export type Form = Iterable<Field> & { append(...field: Field): void; _parts?: Field[] }

/** A copy with these lists spelled anew. Fields that were appended meanwhile stay. */
const restyle = (form: Form, names: string[], arrays: ArrayStyle): Form => {
  if (arrays === 'brackets') return form
  const made = new (form.constructor as new () => Form)()
  const lists = new Map(
    names.map((name): [string, [string, unknown[]]] => [`${name}[]`, [name, []]]),
  )
  // React Native's forms can't be iterated.
  for (const [name, item] of form._parts ?? form) {
    if (!lists.get(name)?.[1].push(item)) made.append(name, item)
  }
  for (const list of lists.values()) {
    const [name, items] = spell(list, arrays)
    for (const item of [items].flat()) made.append(name, item)
  }
  return made
}

export const offerRestyle = (form: Form, lists: string[]): object =>
  Object.defineProperty(form, '$', { value: (arrays: ArrayStyle) => restyle(form, lists, arrays) })
