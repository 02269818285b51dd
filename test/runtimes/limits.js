const CHROMIUM = ['Chromium', 'Chromium MV3 content script']
const FIREFOX = ['Firefox', 'Firefox MV2 content script', 'Firefox MV3 content script']

/** What a runtime can't do. These tests must fail there, and docs/frameworks.md must have each `limit`. */
export const LIMITS = [
  {
    limit: 'Stream uploads',
    runtimes: [...CHROMIUM, ...FIREFOX, 'WebKitGTK'],
    tests: ['payload: a web stream'],
  },
  {
    limit: 'Headers outside ASCII',
    runtimes: ['WebKitGTK'],
    tests: ['events sends the id of the last whole event, as UTF-8'],
  },
]
