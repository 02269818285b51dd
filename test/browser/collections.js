/** Runs in a page. Counts a body's bytes with the response let go, and collections on the way. */
export const readAcrossCollections = async (url, middleware) => {
  const argument = { progress: () => {}, maxBytes: 10_000 }[middleware]
  const api = fetchlet.fetcher(url, { use: [fetchlet[middleware](argument)] })
  const reader = await api.get({ parse: false }).then(({ body }) => body.getReader())
  let { length } = (await reader.read()).value

  // A page can't ask for a collection, so it makes litter until a stream of no use is seen to go.
  let collections = 0
  const registry = new FinalizationRegistry(() => collections++)
  for (let round = 0; round < 3; round++) {
    const before = collections
    registry.register(new ReadableStream())
    while (collections === before) {
      window.litter = Array.from({ length: 100 }, () => new ArrayBuffer(100_000))
      await new Promise((resolve) => setTimeout(resolve))
    }
  }

  await fetch(`${url}/finish`)
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    length += read.value.length
  }
  return length
}
