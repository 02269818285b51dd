import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import puppeteer from 'puppeteer-core'
import { launchWebKit } from './webkit.js'

const BROWSERS = {
  Chromium: {
    setting: 'CHROMIUM_PATH',
    programs: ['chromium', 'chromium-browser', 'google-chrome'],
    options: {
      // Chromium loads an unpacked extension only over a pipe.
      pipe: true,
      enableExtensions: true,
      // As root, it does not start with its sandbox on.
      args: ['--disable-quic', '--disable-component-update'].concat(
        process.getuid?.() === 0 ? '--no-sandbox' : [],
      ),
    },
  },
  Firefox: {
    setting: 'FIREFOX_PATH',
    programs: ['firefox-esr', 'firefox'],
    options: { browser: 'firefox' },
  },
  WebKitGTK: { setting: 'WEBKIT_DRIVER_PATH', programs: ['WebKitWebDriver'] },
}

const downloadingTo = (name, folder) =>
  name === 'Firefox'
    ? { extraPrefsFirefox: { 'browser.download.folderList': 2, 'browser.download.dir': folder } }
    : { downloadBehavior: { policy: 'allow', downloadPath: folder } }

/** Chromium and Firefox put what a page downloads in the folder `downloads`. */
export const launch = (name, downloads) => {
  const { setting, programs, options } = BROWSERS[name]
  const folders = process.env.PATH.split(delimiter)
  const candidates = process.env[setting]
    ? [process.env[setting]]
    : programs.flatMap((program) => folders.map((folder) => join(folder, program)))
  const executablePath = candidates.find(existsSync)
  if (!executablePath) {
    throw new Error(
      `${name} was not found. Put ${programs.join(' or ')} on PATH, or set ${setting} to its path.`,
    )
  }
  if (name === 'WebKitGTK') return launchWebKit(executablePath)
  return puppeteer.launch({
    ...options,
    ...(downloads && downloadingTo(name, downloads)),
    executablePath,
    timeout: 600_000,
    protocolTimeout: 600_000,
  })
}
