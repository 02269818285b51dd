// Byte by byte, because Firefox's content scripts may not take a `subarray` of a digest.
export const toBase64 = (bytes: Iterable<number>): string => {
  let binary = ''
  for (const byte of bytes) binary += String.fromCharCode(byte)
  return btoa(binary)
}

export const fromBase64 = (text: string): Uint8Array<ArrayBuffer> => {
  const binary = atob(text)
  return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index))
}

/**
 * Text as UTF-8, a character for each byte. It needs no `TextEncoder`, which Jest's jsdom lacks.
 */
export const toUtf8Binary = (text: string): string =>
  encodeURIComponent(text.replace(/\p{Cs}/gu, '\ufffd')).replace(/%(..)/g, (_, hex) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  )
