import { runAll, show } from '../../../run-cases.js'

export default async function Page() {
  return <output>{show(await runAll(process.env.API))}</output>
}
