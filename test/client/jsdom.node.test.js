// @vitest-environment jsdom
import { testPlatformObjects } from '../support/dom-cases.js'

testPlatformObjects()
