// React Native's own fetch, XMLHttpRequest, Blob, FormData, URL and AbortController.
import '../node_modules/react-native/Libraries/Core/setUpXHR'
import { AbortController, AbortSignal } from 'abort-controller/dist/abort-controller'
import { fetcher } from 'fetchlet'
import { fetcher as devFetcher } from 'fetchlet/dev'
import { form } from 'fetchlet/helpers'
import { runAll } from '../run-cases.js'

globalThis.app = {
  runAll,
  fetcher,
  devFetcher,
  form,
  /** The signals of earlier releases, which have no `reason`. */
  bringBackPolyfill: () => Object.assign(globalThis, { AbortController, AbortSignal }),
}
