// `npm start`: a tour of the client against json-server, a third-party REST server, on loopback.
import { once } from 'node:events'
import { fetcher } from 'fetchlet'
import jsonServer from 'json-server'

const server = jsonServer
  .create()
  .use(jsonServer.router({ books: [{ id: 1, title: 'Emma', year: 1815 }] }))
  .listen(0, '127.0.0.1')
await once(server, 'listening')

const books = fetcher(`http://127.0.0.1:${server.address().port}/books`)

const show = async (step, call) =>
  console.log(`\n${step}: ${`${call}`.replace('() => ', '')}\n `, JSON.stringify(await call()))

await show('Create', () => books.post({ title: 'Dune', year: 1956 }))
await show('Query', () => books.get({ query: { year_gte: 1900 } }))
await show('Update', () => books.patch('/2', { year: 1965 }))
await show('Transform', () => books.get({ after: [(all) => all.map((book) => book.title)] }))
await show('Delete', () => books.delete('/2'))

const [error, book] = await books.get('/2', { array: true })
console.log("\nA 404 as a tuple: books.get('/2', { array: true })")
console.log(`  [${error} (status ${error.status}), ${book}]`)

server.close()
