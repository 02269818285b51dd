import { check, checkOptions } from '../core/check.js'
import { type SealedStoreOptions, sealedStore } from '../middleware/cache/sealed-store.js'
import type { CacheStore } from '../middleware/cache/store.js'
import { api } from './manager.js'

/** The manager's storage, as the `GM` object has it. Each function may be sync or async. */
export interface ManagerStorage {
  listValues(): string[] | Promise<string[]>
  getValue(name: string): unknown
  setValue(name: string, value: string): unknown
  deleteValue(name: string): unknown
}

declare const GM_listValues: ManagerStorage['listValues'] | undefined
declare const GM_getValue: ManagerStorage['getValue'] | undefined
declare const GM_setValue: ManagerStorage['setValue'] | undefined
declare const GM_deleteValue: ManagerStorage['deleteValue'] | undefined

/** Each function in whichever form is granted. */
const findStorage = (): {
  [Name in keyof ManagerStorage]: ManagerStorage[Name] | undefined
} => ({
  listValues:
    typeof GM_listValues === 'function'
      ? GM_listValues
      : (api() as Partial<ManagerStorage>).listValues,
  getValue:
    typeof GM_getValue === 'function' ? GM_getValue : (api() as Partial<ManagerStorage>).getValue,
  setValue:
    typeof GM_setValue === 'function' ? GM_setValue : (api() as Partial<ManagerStorage>).setValue,
  deleteValue:
    typeof GM_deleteValue === 'function'
      ? GM_deleteValue
      : (api() as Partial<ManagerStorage>).deleteValue,
})

export interface GmStoreOptions extends SealedStoreOptions {
  /** The manager's `GM` object, where it is no variable of the script's scope. */
  storage?: ManagerStorage | undefined
}

/**
 * Keeps a cache in the manager's storage, which the script shares across all its sites.
 *
 * @example
 * const api = fetcher(base, { use: [cache({ store: gmStore() })] })
 */
export const gmStore = (options: GmStoreOptions = {}): CacheStore => {
  checkOptions('gmStore', options)
  const storage = (options.storage ?? findStorage()) as ManagerStorage
  for (const name of ['getValue', 'setValue', 'deleteValue', 'listValues'] as const) {
    check(
      storage[name],
      `gmStore needs "// @grant GM_${name}" or "// @grant GM.${name}" in the script's header`,
    )
  }
  return sealedStore('gmStore', options, {
    names: () => storage.listValues(),
    get: (name) => storage.getValue(name),
    set: (name, value) => storage.setValue(name, value),
    remove: (name) => storage.deleteValue(name),
  })
}
