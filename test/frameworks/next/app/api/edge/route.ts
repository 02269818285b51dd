import { runAll } from '../../../../run-cases.js'

export const runtime = 'edge'

export const GET = async () => Response.json(await runAll(process.env.API))
