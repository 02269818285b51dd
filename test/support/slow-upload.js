import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { expect, onTestFinished } from 'vitest'
import { sleep } from './portable.js'

/** A server that reads an upload slowly, and answers with its length and its SHA-256. A GET gets a page. */
export const serveSlowly = async () => {
  const server = createServer(async (request, response) => {
    if (request.method === 'GET')
      return response.writeHead(200, { 'content-type': 'text/html' }).end('<!doctype html>')
    const hash = createHash('sha256')
    let size = 0
    for await (const chunk of request) {
      hash.update(chunk)
      if (size >> 21 !== (size + chunk.length) >> 21) await sleep(50)
      size += chunk.length
    }
    response.end(
      JSON.stringify({ length: request.headers['content-length'], hash: hash.digest('hex') }),
    )
  }).listen(0, '127.0.0.1')
  onTestFinished(() => {
    server.close()
    server.closeAllConnections()
  })
  await once(server, 'listening')
  return `http://127.0.0.1:${server.address().port}`
}

export const SIZE = 50_000_000

/** Uploads 50 MB. It is self-contained, so that a page can run it too. */
export const uploadPattern = async (
  url,
  size,
  { fetcher, uploadProgress } = globalThis.fetchlet,
) => {
  const reports = []
  const bytes = new Uint8Array(size).map((_, index) => index % 251)
  const answer = await fetcher(url, { use: [uploadProgress((each) => reports.push(each))] }).put(
    bytes,
  )
  return { answer, reports }
}

export const expectUpload = ({ answer, reports }) => {
  const hash = createHash('sha256')
    .update(new Uint8Array(SIZE).map((_, index) => index % 251))
    .digest('hex')
  expect(answer).toEqual({ length: `${SIZE}`, hash })
  const loaded = reports.map((each) => each.loaded)
  expect([loaded[0], loaded.at(-1), new Set(reports.map(({ total }) => total))]).toEqual([
    0,
    SIZE,
    new Set([SIZE]),
  ])
  expect(loaded.length).toBeGreaterThan(4)
  expect(loaded).toEqual(loaded.toSorted((a, b) => a - b))
}
