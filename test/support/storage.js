/** Stands in for `localStorage` where there is no page. */
export const fakeStorage = (items = new Map(), capacity = Infinity) => ({
  items,
  get length() {
    return items.size
  },
  key: (index) => [...items.keys()][index] ?? null,
  getItem: (name) => items.get(name) ?? null,
  removeItem: (name) => items.delete(name),
  setItem(name, value) {
    if (items.size >= capacity) throw new DOMException('Full', 'QuotaExceededError')
    items.set(name, value)
  },
})
