import { is } from '../../client/kinds.js'

const CRLF = '\r\n'
const withCrlf = (text: string): string => text.replace(/\r\n?|\n/g, CRLF)
const quote = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`

/** A form's parts by the HTML standard. The platform's encoder would not tell their size unread. */
const toMultipart = (form: FormData, boundary: string): BlobPart[] => [
  ...[...form].flatMap(([name, value]) => {
    const start = `--${boundary}${CRLF}Content-Disposition: form-data; name=${quote(withCrlf(name))}`
    if (typeof value === 'string') return [start + CRLF + CRLF + withCrlf(value) + CRLF]
    const type = `Content-Type: ${value.type || 'application/octet-stream'}`
    return [`${start}; filename=${quote(value.name)}${CRLF}${type}${CRLF}${CRLF}`, value, CRLF]
  }),
  `--${boundary}--${CRLF}`,
]

/**
 * A body as a Blob with no type, which reads no file, and the content type that fetch would give
 * it.
 */
export const toBlob = (body: BodyInit): [Blob, string | undefined] => {
  if (is(/FormData/, body)) {
    const boundary = `fetchlet-${crypto.getRandomValues(new Uint32Array(4)).join('')}`
    return [
      new Blob(toMultipart(body as FormData, boundary)),
      `multipart/form-data; boundary=${boundary}`,
    ]
  }
  if (is(/Blob|File/, body)) return [new Blob([body as Blob]), (body as Blob).type || undefined]
  if (ArrayBuffer.isView(body) || is(/ArrayBuffer/, body))
    return [new Blob([body as BlobPart]), undefined]
  const type = is(/Params/, body) ? 'application/x-www-form-urlencoded' : 'text/plain'
  return [new Blob([`${body}`]), `${type};charset=UTF-8`]
}
