import { runAll } from '../../../run-cases.js'

export default defineEventHandler(() => runAll(process.env.API))
