import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { connect } from 'node:net'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { vi } from 'vitest'
import { listen } from '../support/server.js'

const workerdConfig = (port) => `
  using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (
    services = [
      (name = "main", worker = (modules = [(name = "app.js", esModule = embed "app.js")], compatibilityDate = "2026-12-01")),
      (name = "internet", network = (allow = ["local"])),
    ],
    sockets = [(name = "http", address = "127.0.0.1:${port}", service = "main")],
  );`

const COMMANDS = {
  Bun: (port) => ['bun', `--port=${port}`, 'app.js'],
  Deno: (port) => [
    'deno',
    'serve',
    '--allow-net=127.0.0.1',
    '--allow-env',
    '--host=127.0.0.1',
    `--port=${port}`,
    'app.js',
  ],
  workerd: () => ['workerd', 'serve', 'config.capnp'],
}
export const RUNTIMES = Object.keys(COMMANDS)

/** Has a runtime serve a module's default export on a free loopback port. */
export const host = async (runtime, code) => {
  const { url, close } = await listen()
  close()
  const { port } = new URL(url)
  const cwd = mkdtempSync(join(tmpdir(), 'fetchlet-'))
  writeFileSync(join(cwd, 'app.js'), code)
  writeFileSync(join(cwd, 'config.capnp'), workerdConfig(port))

  const [program, ...args] = COMMANDS[runtime](port)
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' }
  const child = spawn(resolve('test/runtimes/node_modules/.bin', program), args, {
    cwd,
    env,
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  // If collecting the tests fails, no hook gets to stop it.
  process.once('exit', () => child.kill())
  let log = ''
  child.stderr.on('data', (text) => {
    log += text
  })
  const stop = () => {
    child.kill()
    rmSync(cwd, { recursive: true })
  }

  const knock = async () => {
    const socket = connect(port, '127.0.0.1')
    await once(socket, 'connect')
    socket.destroy()
  }
  await vi.waitFor(knock, 20_000).catch(() => {
    stop()
    throw new Error(`${runtime} did not start:\n${log}`)
  })
  return { url, stop }
}
