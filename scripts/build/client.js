// Golfs the client, so that its source does not have to: bundle, simplify, minify, rename.
import { readFileSync } from 'node:fs'
import { parse, tokenizer } from 'acorn'
import { simple } from 'acorn-walk'
import { build } from 'esbuild'
import { minify } from 'terser'
import { assign, prepare } from './rename.js'

export const NAMES = new URL('names.json', import.meta.url)

// Stands for the export until each format puts its own form of it there.
const EXPORT = 'EXPORT='

// The client compares strings with strings and options with `false`, so loose equality will do.
const SHORTER_TOKENS = { const: 'let', var: 'let', '===': '==', '!==': '!=' }

const splice = (code, edits) =>
  [...edits]
    .sort((a, b) => a.start - b.start)
    .reduceRight((text, { start, end, to }) => text.slice(0, start) + to + text.slice(end), code)

/** Visits each node of a type. `visit(node, text)` returns edits, if any; none may overlap. */
const rewrite = (code, type, visit) => {
  const text = ({ start, end }) => code.slice(start, end)
  const edits = []
  simple(parse(code, { ecmaVersion: 2022 }), {
    [type]: (node) => edits.push(...(visit(node, text) ?? [])),
  })
  return splice(code, edits)
}

const shortenTokens = (code) =>
  splice(
    code,
    [...tokenizer(code, { ecmaVersion: 2022 })]
      .map(({ start, end }) => ({ start, end, from: code.slice(start, end) }))
      .filter(({ from }) => Object.hasOwn(SHORTER_TOKENS, from))
      .map((token) => ({ ...token, to: SHORTER_TOKENS[token.from] })),
  )

/** Turns templates into `+`, which the rest of the client uses too. They must not be nested. */
const joinTemplates = (code) =>
  rewrite(code, 'TemplateLiteral', ({ start, end, quasis, expressions }, text) => {
    const texts = quasis.map(({ value }) => JSON.stringify(value.cooked))
    const rest = expressions.map((each, index) => `+(${text(each)})+${texts[index + 1]}`)
    return [{ start, end, to: `(${texts[0]}${rest.join('')})` }]
  })

/**
 * Turns `((a, b) => body)(a, b)` into `body`. terser leaves this behind when it inlines a function
 * that returns a closure. It is sound as long as no such argument is reassigned after the call.
 */
const unwrapCalls = (code) =>
  rewrite(code, 'CallExpression', ({ start, end, callee, arguments: args }, text) => {
    if (!callee.expression || `${callee.params.map(text)}` !== `${args.map(text)}`) return
    return [{ start, end, to: `(${text(callee.body)})` }]
  })

/** Turns the statement `null != a && b` into `null == a || b`, which the client has more of. */
const flipNullGuards = (code) =>
  rewrite(code, 'ExpressionStatement', ({ expression: { operator, left, right } }, text) => {
    if (operator !== '&&' || left.operator !== '!=' || left.left.raw !== 'null') return
    return [{ start: left.start, end: right.start, to: `null==${text(left.right)}||` }]
  })

/** Turns `() => { if (a) return b = c, b }` into `() => a ? b = c : void 0`. */
const foldReturns = (code) =>
  rewrite(code, 'ArrowFunctionExpression', ({ body }) => {
    if (body.type !== 'BlockStatement' || body.body.length !== 1) return
    const [{ test, consequent, alternate }] = body.body
    if (consequent?.type !== 'ReturnStatement' || alternate) return
    const [first, last, more] = consequent.argument?.expressions ?? []
    if (first?.operator !== '=' || !last?.name || last.name !== first.left.name || more) return
    return [
      { start: body.start, end: test.start, to: '' },
      { start: test.end, end: first.start, to: '?' },
      { start: first.end, end: body.end, to: ':void 0' },
    ]
  })

const compress = async (code) => {
  const options = {
    module: true,
    ecma: 2020,
    compress: { passes: 3, unsafe: true, unsafe_arrows: true },
    mangle: false,
    format: { shorthand: false },
  }
  return (await minify(code, options)).code.replace(/;$/, '')
}

/** The minified client, ready for its variables to be renamed. */
export const minifyClient = async () => {
  // The bundle compresses best with the url helpers first.
  const contents = `import './src/url'; import { fetcher } from './src'; ${EXPORT}fetcher`
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    ignoreAnnotations: true,
    bundle: true,
    format: 'esm',
    write: false,
  })
  const simplified = joinTemplates(shortenTokens(outputFiles[0].text))
  const compressed = await compress(unwrapCalls(await compress(simplified)))
  return prepare(foldReturns(flipNullGuards(compressed)))
}

export const formats = (code) => ({
  esm: code.replace(EXPORT, 'export let fetcher='),
  cjs: `"use strict";${code.replace(EXPORT, 'exports.fetcher=')}`,
  // The block keeps the helpers private. `var` gets out of it, and can be declared twice.
  snippet: `{${code.replace(EXPORT, 'var fetcher=')}}`,
})

export const buildClient = async () => {
  const { variables, print } = await minifyClient()
  return formats(print(assign(variables, JSON.parse(readFileSync(NAMES, 'utf8')))))
}
