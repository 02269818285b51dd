import { expect, test } from 'vitest'
import * as helpers from '../../dist/helpers.js'
import * as middleware from '../../dist/middleware.js'
import { CASES } from './cases.js'

test('every add-on and helper has a case', () => {
  const names = ['fetcher', ...Object.keys(middleware), ...Object.keys(helpers)]
  expect(Object.keys(CASES).sort()).toEqual(names.sort())
})
