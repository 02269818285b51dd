import { routes, routesWithCors } from './routes.js'
import { listen } from './server.js'

/** vitest's global setup: the origins that tests get from `inject`. Only `away` allows CORS. */
export default async ({ provide }) => {
  const servers = {
    home: await listen(routes),
    away: await listen(routesWithCors),
    foreign: await listen(routes),
  }
  for (const [name, { url }] of Object.entries(servers)) provide(name, url)
  // A port on which nothing listens.
  const closed = await listen()
  closed.close()
  provide('closed', closed.url)
  return () => {
    for (const server of Object.values(servers)) server.close()
  }
}
