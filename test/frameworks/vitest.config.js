import { configFor } from '../support/vitest-folder.js'

export default configFor('test/frameworks', 'test/frameworks/install.js')
