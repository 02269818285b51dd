// CSV by RFC 4180, as spreadsheets read it.
import { is } from '../../client/kinds.js'
import { check } from '../../core/check.js'
import { toData, toJson } from './json.js'

/** Without it, Excel reads the file in the system's own code page. */
const BYTE_ORDER_MARK = '\ufeff'
/**
 * A spreadsheet runs a cell that starts so. Some trim it first, or take the wide forms of these
 * signs.
 */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/
/** Such text is a number to a spreadsheet, and an apostrophe would keep it out of a sum. */
const DECIMAL = /^[+-](\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i

const toText = (value: unknown): string => {
  if (value == null) return ''
  if (typeof value === 'string')
    return FORMULA.test(value) && !DECIMAL.test(value) ? `'${value}` : value
  if (/number|bigint|boolean/.test(typeof value)) return `${value}`
  const json = toJson(value)
  // A date or a URL is a string in JSON, and needs no quotes of JSON's here.
  return /^["n]/.test(json) ? toText(JSON.parse(json)) : json
}

/** Spreadsheets may split a line at semicolons and tabs too. */
const quote = (text: string): string =>
  /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text

/** One empty cell is written as `""`, because readers skip a blank line. */
const toLine = (cells: unknown[]): string =>
  `${cells.map((cell) => quote(toText(cell))).join() || '""'}\r\n`

/** A header of all the keys, in the order first seen, and a row for each record. */
const toTable = (records: object[]): unknown[][] => {
  const keys = [...new Set(records.flatMap(Object.keys))]
  const cellsOf = (fields: Map<string, unknown>): unknown[] => keys.map((key) => fields.get(key))
  return [keys, ...records.map((record) => cellsOf(new Map(Object.entries(record))))]
}

/** A value as JSON would see it, one level deep. A record's own field may be named `toJSON`. */
const open = (value: unknown): unknown => {
  const { toJSON } = Object(value)
  return toData(typeof toJSON === 'function' ? toJSON.call(value) : value, '')
}

/** The rows of a list of lists, of records, or of plain values, which make one column. */
const toRows = (items: unknown[]): unknown[][] | false => {
  if (items.every(Array.isArray)) return items
  if (items.every((item) => item !== Object(item))) return items.map((item) => [item])
  return items.every((item) => is(/Object/, item)) && toTable(items as object[])
}

export const toCsv = (data: unknown): string => {
  const list = open(data)
  const rows = Array.isArray(list) && toRows([...list].map(open))
  check(
    rows,
    'save: a .csv name needs a list of records, or a list of lists or of plain values. Pass the list itself, such as page.results, or use a .json name',
  )
  return BYTE_ORDER_MARK + (rows as unknown[][]).map(toLine).join('')
}
