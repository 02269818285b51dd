// Expo's own runtime, which makes its fetch the global one, and its own `File`.
import '../node_modules/expo/virtual/streams.js'
import '../node_modules/expo/src/winter/runtime.native.ts'
import { fetcher } from 'fetchlet'
import { fetcher as devFetcher } from 'fetchlet/dev'
import * as helpers from 'fetchlet/helpers'
import * as middleware from 'fetchlet/middleware'
import * as tiny from 'fetchlet/tiny'
import { File } from '../node_modules/expo-file-system/src/File.ts'
import { runAll } from '../run-cases.js'

globalThis.app = { runAll, fetcher, devFetcher, tiny, File, ...helpers, ...middleware }
