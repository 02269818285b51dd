// What an editor shows. The oldest TypeScript is used, because it has a language service in JavaScript.
import { resolve } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'

const FILE = resolve('test/types/editor.ts')

const open = (text) =>
  ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({
      strict: true,
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2022,
      types: [],
    }),
    getScriptFileNames: () => [FILE],
    getScriptVersion: () => '1',
    getScriptSnapshot: (path) =>
      ts.ScriptSnapshot.fromString(path === FILE ? text : ts.sys.readFile(path)),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  })

const API = "import { fetcher } from 'fetchlet'\nexport const api = fetcher()\n"

test.each(['get', 'post', 'delete'])(
  '%s has at most 8 signatures, each with a doc comment',
  (method) => {
    const program = open(`${API}export const method = api.${method}`).getProgram()
    const checker = program.getTypeChecker()
    const [declaration] = program.getSourceFile(FILE).statements.at(-1).declarationList.declarations
    const signatures = checker.getTypeAtLocation(declaration).getCallSignatures()
    expect(signatures.length).toSatisfy((count) => count > 0 && count <= 8)
    const isBare = (each) =>
      !each.getDocumentationComment(checker).length && !each.getJsDocTags().length
    expect(signatures.filter(isBare).map((each) => checker.signatureToString(each))).toEqual([])
  },
)

test.each([
  ["'/logs', { query: { all: true } }", true],
  ["1, { headers: { a: 'b' } }", true],
  ["'/logs', undefined, { query: { all: true } }", false],
  ["'/logs', { ids: [1] }", false],
  ["'/logs', { query: 'text' }", false],
])('delete(%s) is struck through: %s', (args, isStruck) => {
  const service = open(`${API}api.delete(${args})`)
  expect(service.getSemanticDiagnostics(FILE)).toEqual([])
  expect(service.getSuggestionDiagnostics(FILE).some((each) => each.reportsDeprecated)).toBe(
    isStruck,
  )
})

test.each([
  ['get', ['/books', '/books/{id}', '/cover', '/emoji/:smile', '/members']],
  ['post', ['/books', '/login', '/members', '/orders']],
])("a typed client's %s offers the urls %j", (method, urls) => {
  const start = `${API}import { typed } from 'fetchlet/typed'\ntyped<import('./shop.js').paths>(api).${method}('`
  const { entries } = open(`${start}')`).getCompletionsAtPosition(FILE, start.length)
  expect(entries.map(({ name }) => name).sort()).toEqual(urls)
})
