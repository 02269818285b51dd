/** A response's methods that read its whole body. */
export const READERS = ['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text'] as const

/** Lays values over a platform object's own, most of which have no setter. */
export const overlay = <Target extends object>(target: Target, values: object): Target => {
  for (const [name, value] of Object.entries(values)) {
    Object.defineProperty(target, name, { value, configurable: true, writable: true })
  }
  return target
}
