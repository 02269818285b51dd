import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'

export const pages = [...readdirSync('.'), ...readdirSync('docs').map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith('.md'))
  .map((path) => ({ path, text: readFileSync(path, 'utf8') }))

export const slug = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-')

/** The pages' links that lead to no file or no heading, in the copy of the package at `root`. */
export const brokenLinks = (root) =>
  pages.flatMap(({ path, text }) =>
    [...text.matchAll(/\]\((?!https:)([\w./-]*)(?:#([\w-]+))?\)/g)]
      .filter(([, file, anchor]) => {
        const target = join(root, file ? join(dirname(path), file) : path)
        if (!existsSync(target)) return true
        const headings = readFileSync(target, 'utf8').match(/(?<=^#+ ).*/gm)
        return anchor && !headings.map(slug).includes(anchor)
      })
      .map(([link]) => `${path}: ${link}`),
  )

/** Writes each TypeScript example of the docs as `<folder>/<page>.<heading>.<n>.ts`, and lists them. */
export const writeExamples = (folder) => {
  mkdirSync(folder, { recursive: true })
  return pages.flatMap(({ path, text }) =>
    text.split(/^#+ /m).flatMap((section) =>
      [...section.matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], index) => {
        const file = `${folder}/${basename(path, '.md')}.${slug(section.split('\n')[0])}.${index}.ts`
        writeFileSync(file, `${code}\nexport {}\n`)
        return file
      }),
    ),
  )
}
