import { sse } from 'fetchlet/helpers'
import { expect, test } from 'vitest'
import { collect } from '../support/portable.js'
import { run } from '../support/shell.js'

test('sse refuses an endless event of short lines in a heap of 100 MB, and joins a long one', async () => {
  const script = `import { sse } from 'fetchlet/helpers'
    const chunk = new TextEncoder().encode('data: a\\n'.repeat(8000))
    const body = new ReadableStream({ pull: (controller) => controller.enqueue(chunk) })
    console.log(await sse(new Response(body)).next().catch((error) => error.name))`
  const flags = ['--max-old-space-size=100', '--input-type=module', '-e']
  expect(await run('node', [...flags, script])).toBe('RangeError\n')
  for (const length of [999, 1000, 2001]) {
    const [{ data }] = await collect(sse(new Response(`${'data: a\n'.repeat(length)}\n`)))
    expect(data).toBe(Array(length).fill('a').join('\n'))
  }
})
