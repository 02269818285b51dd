import { gzipSync } from 'node:zlib'

/** The bytes under gzip -9, as size-limit counts them. */
export const gzipSize = (code) => gzipSync(code, { level: 9 }).length
