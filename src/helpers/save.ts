import { is } from '../client/kinds.js'
import { check } from '../core/check.js'

/** The browser reads the Blob after the click, maybe once the user has chosen a folder. */
const KEPT_MS = 60_000

const toJson = (data: unknown): string => {
  const text = JSON.stringify(
    data,
    (name, value) => {
      // These would be saved as `{}`.
      check(
        !is(/Promise|Response|Generator|Blob|File|Element|Document/, value) &&
          !value?.cloneNode?.call,
        `save: ${name ? `"${name}"` : 'this'} is no data. Await it, or pass its text, or toFile(response)`,
      )
      if (is(/ Map]/, value)) return Object.fromEntries(value)
      return is(/ Set]/, value) ? [...value] : value
    },
    2,
  )
  check(text, 'save: expected a Blob, text or data')
  return text
}

const toBlob = (data: unknown): [Blob, name: string] => {
  if (is(/(Blob|File)\b/, data)) return [data as Blob, (data as Partial<File>).name || 'download']
  if (is(/ArrayBuffer/, data) || ArrayBuffer.isView(data))
    return [new Blob([data as BlobPart]), 'download']
  return typeof data === 'string'
    ? [new Blob([data]), 'download.txt']
    : [new Blob([toJson(data)]), 'download.json']
}

/** Has the browser download a Blob, bytes or text as they are, and other data as JSON. */
export const save = (data: unknown, name?: string): void => {
  check(globalThis.document, 'save needs a page')
  check(name === undefined || typeof name === 'string', 'save: expected the data, and then a name')
  const [blob, ownName] = toBlob(data)
  // A browser would add the extension of a Blob's type to a name that has its own.
  const href = URL.createObjectURL(
    name ? blob.slice(0, blob.size, 'application/octet-stream') : blob,
  )
  // It stays out of the page, whose own handlers might take the click for a navigation.
  Object.assign(document.createElement('a'), { href, download: name || ownName }).click()
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS)
}
