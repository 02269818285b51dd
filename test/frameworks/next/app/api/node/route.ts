import { fetcher } from 'fetchlet'
import { runAll } from '../../../../run-cases.js'

export const GET = async () => Response.json(await runAll(process.env.API))

/** Passes a request on with its own headers, and a longer payload. */
export const POST = async (request: Request) => {
  const payload = { ...(await request.json()), from: 'the route handler' }
  return fetcher(process.env.API).post('/', payload, { headers: request.headers, parse: false })
}
