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
  edits.reduceRight((text, { start, end, to }) => text.slice(0, start) + to + text.slice(end), code)

const shortenTokens = (code) =>
  splice(
    code,
    [...tokenizer(code, { ecmaVersion: 2022 })]
      .map(({ start, end }) => ({ start, end, from: code.slice(start, end) }))
      .filter(({ from }) => Object.hasOwn(SHORTER_TOKENS, from))
      .map((token) => ({ ...token, to: SHORTER_TOKENS[token.from] })),
  )

/** Turns templates into `+`, which the rest of the client uses too. They must not be nested. */
const joinTemplates = (code) => {
  const edits = []
  simple(parse(code, { ecmaVersion: 2022 }), {
    TemplateLiteral({ start, end, quasis, expressions }) {
      const texts = quasis.map(({ value }) => JSON.stringify(value.cooked))
      const rest = expressions.map(
        (each, index) => `+(${code.slice(each.start, each.end)})+${texts[index + 1]}`,
      )
      edits.push({ start, end, to: `(${texts[0]}${rest.join('')})` })
    },
  })
  return splice(code, edits)
}

/**
 * Turns `((a, b) => body)(a, b)` into `body`. terser leaves this behind when it inlines a function
 * that returns a closure. It is sound as long as the source never reassigns such an argument.
 */
const unwrapCalls = (code) => {
  const text = ({ start, end }) => code.slice(start, end)
  const edits = []
  simple(parse(code, { ecmaVersion: 2022 }), {
    CallExpression({ start, end, callee, arguments: args }) {
      if (callee.expression && `${callee.params.map(text)}` === `${args.map(text)}`) {
        edits.push({ start, end, to: `(${text(callee.body)})` })
      }
    },
  })
  return splice(code, edits)
}

/** Rewrites two forms that terser leaves behind. */
const polish = (code) => {
  const edits = []
  simple(parse(code, { ecmaVersion: 2022 }), {
    // `null != a && b` becomes `null == a || b`, which the client has more of.
    ExpressionStatement({ expression: { operator, left, right } }) {
      if (operator === '&&' && left.operator === '!=' && left.left.raw === 'null') {
        const value = code.slice(left.right.start, left.right.end)
        edits.push({ start: left.start, end: right.start, to: `null==${value}||` })
      }
    },
    // `() => { if (a) return b = c, b }` becomes `() => a ? b = c : void 0`.
    ArrowFunctionExpression({ body }) {
      const [{ test, consequent, alternate } = {}, ...others] =
        body.type === 'BlockStatement' ? body.body : []
      if (consequent?.type !== 'ReturnStatement' || alternate || others.length > 0) return
      const [first, last, more] = consequent.argument?.expressions ?? []
      if (first?.operator !== '=' || !last?.name || last.name !== first.left.name || more) return
      edits.push(
        { start: body.start, end: test.start, to: '' },
        { start: test.end, end: first.start, to: '?' },
        { start: first.end, end: body.end, to: ':void 0' },
      )
    },
  })
  return splice(
    code,
    edits.sort((a, b) => a.start - b.start),
  )
}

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
  return prepare(polish(await compress(unwrapCalls(await compress(simplified)))))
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
