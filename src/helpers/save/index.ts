import { is } from '../../client/kinds.js'
import { check } from '../../core/check.js'
import { toCsv } from './csv.js'
import { toJson } from './json.js'

/** The browser reads the Blob after the click, maybe once the user has chosen a folder. */
const KEPT_MS = 60_000

const toBlob = (data: unknown, name = ''): [Blob, name: string] => {
  if (is(/(Blob|File)\b/, data)) return [data as Blob, (data as Partial<File>).name || 'download']
  if (is(/ArrayBuffer/, data) || ArrayBuffer.isView(data))
    return [new Blob([data as BlobPart]), 'download']
  if (typeof data === 'string') return [new Blob([data]), 'download.txt']
  return [new Blob([/\.csv$/i.test(name) ? toCsv(data) : toJson(data, 2)]), 'download.json']
}

/**
 * Has the browser download a Blob, bytes or text as they are, and other data as JSON, or as CSV
 * under a `.csv` name.
 *
 * @example
 * save(await api.get('/users'), 'users.csv')
 */
export const save = (data: unknown, name?: string): void => {
  check(globalThis.document, 'save needs a page')
  check(name === undefined || typeof name === 'string', 'save: expected the data, and then a name')
  const [blob, ownName] = toBlob(data, name)
  // A browser would add the extension of a Blob's type to a name that has its own.
  const href = URL.createObjectURL(
    name ? blob.slice(0, blob.size, 'application/octet-stream') : blob,
  )
  // It stays out of the page, whose own handlers might take the click for a navigation.
  Object.assign(document.createElement('a'), { href, download: name || ownName }).click()
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS)
}
