const CHROMIUM = ['Chromium', 'Chromium MV3 content script']
const FIREFOX = ['Firefox', 'Firefox MV2 content script', 'Firefox MV3 content script']

/** What a runtime can't do. These tests must fail there, and docs/runtimes.md must have each `limit`. */
export const LIMITS = [
  {
    limit: 'Stream uploads',
    runtimes: [...CHROMIUM, ...FIREFOX],
    tests: ['payload: a web stream'],
  },
  {
    limit: "An abort's reason during the body",
    runtimes: FIREFOX,
    tests: ['timeout covers a stalled body'],
  },
  {
    limit: 'Streams made by a script',
    runtimes: ['Firefox MV3 content script'],
    tests: [
      "dedupe shares a request, and survives a caller's abort",
      'progress reports, and passes errors and empty responses on',
      'charset reads 93fa967b as text/plain; charset=shift_jis',
      'charset reads d6d0 as text/plain; charset=gbk',
      'charset reads 80 as text/plain; charset=windows-1252',
      'charset reads fffee900 as text/plain',
      'sse yields from an endless stream, through all the middleware that reads bodies',
    ],
  },
]
