import { readFileSync } from 'node:fs'

/** What the project promises. No limit may pass these, and each tier's limit is its ceiling. */
export const CEILINGS = {
  '.size/fetcher.js': 1500,
  '.size/tiny.js': 650,
  '.size/tiny+chain+tiny.retry+tiny.timeout.js': 1650,
  '.size/fetcher+tiny.retry+tiny.timeout.js': 2450,
  '.size/fetcher+typed.js': 2507,
  '.size/Router.js': 1100,
  '.size/AutoRouter.js': 1550,
}

/** By how many bytes two builds of zlib may differ on a file of this size. */
export const toleranceFor = (size) => Math.ceil(size / 100) + 4

export const limitFor = (path, size) =>
  Math.min(size + toleranceFor(size), CEILINGS[path] ?? Infinity)

/** The bytes allowed, by path. */
export const readLimits = () =>
  Object.fromEntries(
    JSON.parse(readFileSync('.size-limit.json', 'utf8')).map(({ path, limit }) => [
      path,
      Number.parseInt(limit, 10),
    ]),
  )
