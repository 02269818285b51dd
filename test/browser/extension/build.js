import { cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/**
 * Writes an extension that stands in for a userscript manager. Each of `scripts`, `{ manager, code }`
 * by name, runs on `/pages/<name>` as managers run one: in a function, after its `@require`s.
 */
export const buildExtension = (browser, version, scripts) => {
  const folder = mkdtempSync(join(tmpdir(), 'fetchlet-'))
  for (const name of ['background.js', 'managers.js'])
    cpSync(new URL(name, import.meta.url), join(folder, name))

  const required = ['snippet.min.js', 'dist/fetchlet.min.js'].map((path) =>
    readFileSync(path, 'utf8'),
  )
  for (const [name, { manager, code }] of Object.entries(scripts)) {
    const body = [...required, code].join('\n;')
    writeFileSync(
      join(folder, `${name}.js`),
      `(({ GM, GM_xmlhttpRequest, GM_getValue, GM_setValue, GM_deleteValue, GM_listValues, ReadableStream = globalThis.ReadableStream }) => {\n${body}\n})(managers.${manager})`,
    )
  }

  const manifest = {
    manifest_version: version,
    name: 'Stand-in manager',
    version: '1',
    [version === 2 ? 'permissions' : 'host_permissions']: ['http://127.0.0.1/*'],
    background:
      browser === 'Firefox' ? { scripts: ['background.js'] } : { service_worker: 'background.js' },
    content_scripts: Object.keys(scripts).map((name) => ({
      matches: [`http://127.0.0.1/pages/${name}`],
      js: ['managers.js', `${name}.js`],
    })),
  }
  writeFileSync(join(folder, 'manifest.json'), JSON.stringify(manifest))
  return folder
}
