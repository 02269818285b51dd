import { spawn } from 'node:child_process'
import { join } from 'node:path'
import { onTestFinished, vi } from 'vitest'
import { listen } from '../support/server.js'
import { run, scratch } from '../support/shell.js'

// Debian's packages are for its own Python, which may not be the first on PATH.
const PYTHON = process.env.PYTHON_PATH ?? '/usr/bin/python3'

/** Serves django_shop.py on a free loopback port, until the test ends. */
export const serveDjango = async () => {
  await run(PYTHON, ['-c', 'import rest_framework']).catch((cause) => {
    throw new Error(
      'Install python3-djangorestframework, or set PYTHON_PATH to a Python that has it.',
      { cause },
    )
  })
  const { url, close } = await listen()
  close()
  const args = ['test/browser/django_shop.py', join(scratch(), 'shop.sqlite3'), new URL(url).port]
  const child = spawn(PYTHON, args, { stdio: 'ignore' })
  onTestFinished(() => child.kill())
  await vi.waitFor(() => fetch(url), 120_000)
  return url
}
