// WebKitGTK over plain WebDriver, behind the few calls of puppeteer's that the page tests use.
import { spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { vi } from 'vitest'
import { fetcher } from '../../dist/index.js'
import { listen } from '../support/server.js'

export const launchWebKit = async (driverPath) => {
  const { url, close } = await listen()
  close()
  // In a group of its own, so that the display and the browser end with it.
  const child = spawn('xvfb-run', ['-a', driverPath, `--port=${new URL(url).port}`], {
    detached: true,
    stdio: 'ignore',
  })
  const stop = () => child.exitCode ?? child.signalCode ?? process.kill(-child.pid)
  process.once('exit', stop)

  const driver = fetcher(url, { after: [({ value }) => [value]] })
  const send = (path, payload) =>
    driver.post(path, payload).then(
      ([value]) => value,
      (error) => Promise.reject(new Error(`WebDriver ${path}: ${error.value?.message ?? error}`)),
    )
  await vi.waitFor(() => driver.get('/status'), 120_000)
  const session = `/session/${(await send('/session', { capabilities: {} })).sessionId}`
  await send(`${session}/timeouts`, { script: 600_000 })

  const evaluate = (code, ...args) =>
    send(`${session}/execute/sync`, {
      script: `return (${code})${typeof code === 'function' ? '(...arguments)' : ''}`,
      args,
    })
  const page = {
    evaluate,
    goto: (url) => send(`${session}/url`, { url }),
    addScriptTag: ({ path, content = readFileSync(path, 'utf8') }) =>
      evaluate(
        (text) =>
          void document.head.append(Object.assign(document.createElement('script'), { text })),
        content,
      ),
  }
  return { newPage: async () => page, close: () => driver.delete(session).finally(stop) }
}
