import { expect, test } from 'vitest'
import { run } from '../support/shell.js'

test('2,000 calls through throttle, retry, timeout and bearer', async () => {
  const report = JSON.parse(await run('node', ['test/together/fault-run.js']))
  const { outcomes } = report
  expect(report).toMatchObject({ wrong: 0, unhandled: 0, mostCarriedOut: 1 })
  expect(Object.values(outcomes).reduce((sum, count) => sum + count)).toBe(2000)
  expect(['ok', '401', '429', '500', '503', 'TypeError', 'TimeoutError']).toEqual(
    expect.arrayContaining(Object.keys(outcomes)),
  )
  expect(report.faults / report.tried).toBeCloseTo(1 / 3, 1)
  // A replay queues again, and may meet the next token. Of the rest, two thirds would succeed without retry.
  expect(outcomes[401] ?? 0).toBeLessThan(400)
  expect(outcomes.ok / (2000 - (outcomes[401] ?? 0))).toBeGreaterThan(0.75)
  expect(report.refreshes).toBeGreaterThanOrEqual(4)
  expect(report.refreshes).toBeLessThanOrEqual(report.rotations)
})
