import { readFileSync } from 'node:fs'

/** The bytes allowed, by path. */
export const readLimits = () =>
  Object.fromEntries(
    JSON.parse(readFileSync('.size-limit.json', 'utf8')).map(({ path, limit }) => [
      path,
      Number.parseInt(limit, 10),
    ]),
  )

export const bytes = (size) => `${size.toLocaleString('en')} B`

/** The table in docs/sizes.md. */
export const sizeTable = (limits) => {
  const rows = Object.entries(limits).map(([path, size]) => {
    const names = path.replace(/^\.size\/(.*)\.js$/, '$1').split('+')
    return `| \`${names.join('` + `')}\` | ${bytes(size)} |\n`
  })
  return `| file or import | gzip -9 |\n| --- | --- |\n${rows.join('')}`
}
