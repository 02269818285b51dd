import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename } from 'node:path'

export const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith('.md'))
  .map((path) => ({ path, text: readFileSync(path, 'utf8') }))

export const slug = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-')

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
