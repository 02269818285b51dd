import { runAll, show } from '../../../../run-cases.js'

export const load = async ({ fetch, url }) => ({
  text: show(await runAll(url.searchParams.get('api'), { fetch })),
})
