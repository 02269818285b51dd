import { number } from './measure.js'

const ROW = 26
const BAR = 170

const PANELS = [
  ['Size, gzip -9 (less is better)', ({ gzip }) => gzip ?? 0, (value) => `${number(value)} B`],
  ['Time a call (less is better)', ({ micros }) => micros, (value) => `${number(value)} µs`],
  ['Requests a second (more is better)', ({ rate }) => rate, number],
]

/** The client results as three bar charts side by side, in SVG. */
export const chart = (results) => {
  const top = (index) => 40 + index * ROW
  const labels = results.map(
    ({ name }, index) => `<text x="130" y="${top(index) + 13}" text-anchor="end">${name}</text>`,
  )
  const panels = PANELS.flatMap(([title, read, format], column) => {
    const x = 142 + column * 250
    const most = Math.max(...results.map(read))
    const bars = results.map((result, index) => {
      const width = Math.round((read(result) / most) * BAR)
      const fill = result.name.startsWith('fetchlet') ? '#0969da' : '#afb8c1'
      return `<rect x="${x}" y="${top(index)}" width="${width}" height="18" fill="${fill}"/><text x="${x + width + 5}" y="${top(index) + 13}">${format(read(result))}</text>`
    })
    return [`<text x="${x}" y="24" font-weight="bold">${title}</text>`, ...bars]
  })
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 900 ${top(results.length) + 8}" font-family="sans-serif" font-size="12">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...labels,
    ...panels,
    '</svg>\n',
  ].join('\n')
}
