// `npm run require -- https://example.com/lib` prints the `@require` line for a copy served from there.
import { requireLine } from './global.js'

const [folder] = process.argv.slice(2)
if (!/^https?:\/\//.test(folder)) {
  console.error(
    'Give the url of the folder that serves fetchlet.js: npm run require -- https://example.com/lib',
  )
  process.exit(1)
}
console.log(requireLine('fetchlet.js', folder))
