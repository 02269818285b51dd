import { truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fetcher } from 'fetchlet'
import { uploadProgress } from 'fetchlet/middleware'
import { expect, test } from 'vitest'
import { run, scratch } from '../support/shell.js'
import { expectUpload, SIZE, serveSlowly, uploadPattern } from '../support/slow-upload.js'

test('50 MB reach a slow server intact, with reports on the way', async () => {
  expectUpload(await uploadPattern(await serveSlowly(), SIZE, { fetcher, uploadProgress }))
})

test.each(['file', 'form({ file })'])(
  'a file of 300 MB, sent as %s, never has 30 MB in memory',
  async (payload) => {
    const path = join(scratch(), 'large')
    writeFileSync(path, '')
    truncateSync(path, 300e6)
    const script = `
    import { openAsBlob } from 'node:fs'
    import { fetcher } from 'fetchlet'
    import { form } from 'fetchlet/helpers'
    import { uploadProgress } from 'fetchlet/middleware'
    const file = await openAsBlob(${JSON.stringify(path)})
    let [reports, most] = [0, 0]
    const look = () => {
      if (++reports % 200) return
      gc()
      gc()
      most = Math.max(most, process.memoryUsage().arrayBuffers)
    }
    const { length } = await fetcher('${await serveSlowly()}', { use: [uploadProgress(look)] }).put(${payload})
    console.log(length, most)`
    const [length, most] = (await run('node', ['--expose-gc', '--input-type=module', '-e', script]))
      .split(' ')
      .map(Number)
    expect(length).toBeGreaterThanOrEqual(300e6)
    expect(most).toSatisfy((bytes) => bytes > 0 && bytes < 30e6)
  },
)
