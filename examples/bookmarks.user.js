// ==UserScript==
// @name         Bookmarks
// @namespace    fetchlet-examples
// @version      1.0.0
// @description  Adds a button that saves the page to a REST server on your machine
// @match        https://example.com/*
// @require      http://localhost:8080/dist/fetchlet.js
// @grant        GM_xmlhttpRequest
// @grant        GM.xmlHttpRequest
// @connect      localhost
// ==/UserScript==

// For a server, put {"bookmarks":[]} in db.json and run: npx json-server@0.17 db.json
const SERVER = 'http://localhost:3000'

const bookmarks = fetchlet.fetcher(`${SERVER}/bookmarks`, {
  // The page's own fetch could not reach this origin without CORS headers.
  fetch: fetchlet.gmFetch,
  use: [fetchlet.retry(), fetchlet.timeout(5000)],
  array: true,
})

const button = document.createElement('button')
button.style.cssText = 'position: fixed; top: 1em; right: 1em; z-index: 9999'
document.body.append(button)

const show = (error, isSaved) => {
  button.disabled = isSaved
  if (error) button.textContent = `Failed (${error.status ?? error.name}). Save this page`
  else button.textContent = isSaved ? 'Saved' : 'Save this page'
}

button.addEventListener('click', async () => {
  const [error] = await bookmarks.post({ url: location.href, title: document.title })
  show(error, !error)
})

bookmarks
  .get({ query: { url: location.href } })
  .then(([error, found]) => show(error, found?.length > 0))
