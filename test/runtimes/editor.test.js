// What an editor shows. The oldest TypeScript is used, because it has a language service in JavaScript.
import { resolve } from 'node:path'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import { ENTRIES } from '../../scripts/build/entries.js'

const FILE = resolve('test/types/editor.ts')

// The registry keeps the parsed libraries from one test to the next.
const registry = ts.createDocumentRegistry()

const open = (text) =>
  ts.createLanguageService(
    {
      ...ts.sys,
      useCaseSensitiveFileNames: () => true,
      getCompilationSettings: () => ({
        strict: true,
        module: ts.ModuleKind.NodeNext,
        target: ts.ScriptTarget.ES2022,
        types: [],
      }),
      getScriptFileNames: () => [FILE],
      getScriptVersion: (path) => (path === FILE ? text : '1'),
      getScriptSnapshot: (path) =>
        ts.ScriptSnapshot.fromString(path === FILE ? text : ts.sys.readFile(path)),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
    },
    registry,
  )

const start = (entry) =>
  `import { fetcher } from '${entry}'\nexport const api = fetcher()\ninterface User { id: 1 }\n`
const API = start('fetchlet')
const INNER_NAMES = /Shap|Any[A-Z]|Outcome|Open<|Guess|Sendable|Leading|Parsed|Tupled|NoInfer|~/
const textOf = (parts) => parts.map(({ text }) => text).join('')

describe.each(['fetchlet', 'fetchlet/tiny'])('%s', (entry) => {
  const at = (code) => {
    const [before, after] = (start(entry) + code).split('‸')
    return [open(before + after), FILE, before.length]
  }

  test.each([
    ['api.get', ['url', 'options']],
    ['api.post', ['url', 'payload', 'options']],
    ['api.delete', ['url', 'payload', 'options']],
    ['fetcher', ['base', 'options']],
  ])('%s( offers at most 10 signatures, each with a doc comment, and first %j', (name, usual) => {
    const [service, ...place] = at(`${name}(‸)`)
    const { items } = service.getSignatureHelpItems(...place)
    expect(items.length).toBeLessThanOrEqual(10)
    expect(items[0].parameters.map(({ name }) => name)).toEqual(usual)
    expect(
      items.filter(({ documentation, tags }) => !documentation.length && !tags.length),
    ).toEqual([])
  })

  test.each([
    "api.g‸et('/u')",
    "api.g‸et<User>('/u', { query: { a: 1 } })",
    'api.g‸et({ query: { a: 1 } })',
    "api.g‸et('/u', { parse: 'text' })",
    "api.g‸et<User>('/u', { array: true })",
    "api.p‸ost('/u', { a: 1 })",
    "api.p‸ost('/u', { a: 1 }, { array: true })",
    "api.d‸elete('/u')",
  ])('hovering over %s shows options and a promise, and no inner name', (code) => {
    const [service, ...place] = at(code)
    const text = textOf(service.getQuickInfoAtPosition(...place).displayParts)
    expect(text).toMatch(/options.*Promise</s)
    expect(text).not.toMatch(INNER_NAMES)
  })

  test.each([
    "fet‸cher('/api')",
    "fet‸cher('/api', { array: true })",
    "fet‸cher({ base: '/api' })",
  ])('hovering over %s shows an example', (code) => {
    const [service, ...place] = at(code)
    const { tags } = service.getQuickInfoAtPosition(...place)
    expect(textOf(tags.find(({ name }) => name === 'example').text)).toContain('fetcher')
  })

  test('the hover text of post<User> says what to write', () => {
    const [service, ...place] = at("api.p‸ost<User>('/u', { id: 1 })")
    const { documentation } = service.getQuickInfoAtPosition(...place)
    expect(textOf(documentation)).toContain('post<unknown, User>')
  })

  test.each([
    ["api.get('/u', { params: {} })", 'params'],
    ["api.get<User>('/u', { params: {} })", 'params'],
    ['api.get({ params: {} })', 'params'],
    ["api.post('/u', {}, { timeout: 1 })", 'timeout'],
    ["api.delete('/u', undefined, { data: 1 })", 'data'],
    ["fetcher('/', { retry: 2 })", 'retry'],
    ["fetcher({ baseURL: '/' })", 'baseURL'],
  ])('the error for %s is short, and names %s', (code, name) => {
    const [service] = at(`${code}‸`)
    const [{ messageText }, ...others] = service.getSemanticDiagnostics(FILE)
    const text = ts.flattenDiagnosticMessageText(messageText, '\n')
    expect([text.length <= 250, others], text).toEqual([true, []])
    expect(text).toContain(`'${name}' does not exist`)
    expect(text).not.toMatch(INNER_NAMES)
  })

  test("the error for options in DELETE's second place says where they go", () => {
    const [service] = at("api.delete('/u', { headers: { authorization: 'a' } })‸")
    const [{ messageText }] = service.getSemanticDiagnostics(FILE)
    expect(ts.flattenDiagnosticMessageText(messageText, '\n')).toContain('OptionsComeThird')
  })

  test("parse: ' offers the readers", () => {
    const [service, ...place] = at("api.get('/u', { parse: '‸' })")
    const { entries } = service.getCompletionsAtPosition(...place)
    expect(entries.map(({ name }) => name)).toEqual(expect.arrayContaining(['text', 'blob']))
  })
})

test.each([
  ['get', ['/books', '/books/{id}', '/cover', '/emoji/:smile', '/members']],
  ['post', ['/books', '/login', '/members', '/orders']],
])("a typed client's %s offers the urls %j", (method, urls) => {
  const code = `${API}import { typed } from 'fetchlet/typed'\ntyped<import('./shop.js').paths>(api).${method}('`
  const { entries } = open(`${code}')`).getCompletionsAtPosition(FILE, code.length)
  expect(entries.map(({ name }) => name).sort()).toEqual(urls)
})

test.each(['', '/tiny', '/tiny/dev', ...ENTRIES.map((name) => `/${name}`)])(
  'each export of fetchlet%s has an example, and so has each of its overloads',
  (entry) => {
    const program = open(`export * from 'fetchlet${entry}'`).getProgram()
    const checker = program.getTypeChecker()
    const values = checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(FILE)))
      .map((symbol) =>
        symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
      )
      .filter(({ flags }) => flags & ts.SymbolFlags.Value)
    const hasExample = (each) => each.getJsDocTags().some(({ name }) => name === 'example')
    // On a call, an overload's own comment is shown in the place of the export's.
    const shownFor = (symbol) => [
      symbol,
      ...checker
        .getTypeOfSymbol(symbol)
        .getCallSignatures()
        .filter((overload) => overload.getDocumentationComment(checker).length),
    ]
    expect(values).not.toEqual([])
    expect(
      values.filter((each) => !shownFor(each).every(hasExample)).map(({ name }) => name),
    ).toEqual([])
  },
)
