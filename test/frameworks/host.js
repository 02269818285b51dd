// Runs a framework's own commands, on the Node that this folder installs: most need a newer one than 20.
import { spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { delimiter, resolve } from 'node:path'
import { afterAll, expect, inject, vi } from 'vitest'
import { listen } from '../support/server.js'
import { run } from '../support/shell.js'
import { CASES } from './cases.js'

const optionsFor = (app, more) => {
  const { NODE_ENV, ...env } = process.env
  const PATH = resolve('test/frameworks/node_modules/.bin') + delimiter + env.PATH
  return {
    cwd: `test/frameworks/${app}`,
    env: {
      ...env,
      PATH,
      NEXT_TELEMETRY_DISABLED: '1',
      NUXT_TELEMETRY_DISABLED: '1',
      API: inject('away'),
      ...more,
    },
  }
}

export const runIn = (app, line) => {
  const [program, ...args] = line.split(' ')
  return run(program, args, optionsFor(app))
}

/** Serves a built app on a free loopback port, until the file's tests end. */
export const serveApp = async (app, line) => {
  const { url, close } = await listen()
  close()
  const [program, ...args] = line.split(' ')
  const env = { HOST: '127.0.0.1', PORT: new URL(url).port, ORIGIN: url }
  const child = spawn(program, args, {
    ...optionsFor(app, env),
    stdio: ['ignore', 'ignore', 'inherit'],
  })
  process.once('exit', () => child.kill())
  afterAll(() => child.kill())
  await vi.waitFor(() => fetch(`${url}/favicon.ico`), 120_000)
  return url
}

/** What a page has put in its `<output>`. */
export const outputOf = async (url) => {
  const html = await (await fetch(url)).text()
  const text = /<output[^>]*>(.*?)<\/output>/s.exec(html)?.[1]
  expect(text, html).toBeDefined()
  return JSON.parse(decodeURIComponent(text))
}

export const NEED_A_PAGE = ['toDocument', 'save']

/** Every case has passed, but for `limits`: those have failed, and the docs name them. */
export const expectCases = (results, limits = []) => {
  const docs = readFileSync('docs/frameworks.md', 'utf8')
  for (const name of limits) expect(docs).toContain(`\`${name}\``)
  expect(results).toEqual(
    Object.fromEntries(
      Object.keys(CASES).map((name) => [
        name,
        limits.includes(name) ? expect.not.stringMatching(/^ok$/) : 'ok',
      ]),
    ),
  )
}
