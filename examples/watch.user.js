// ==UserScript==
// @name         Watch
// @namespace    fetchlet-examples
// @version      1.0.0
// @description  Lists the pages that another site announces, each under its own title
// @match        https://example.com/*
// @require      http://localhost:8080/dist/fetchlet.js
// @grant        GM_xmlhttpRequest
// @grant        GM.xmlHttpRequest
// @connect      localhost
// ==/UserScript==

// The site has an event stream at /news. The data of each event is the path of a page.
const SITE = 'http://localhost:3000'

const { events, gmFetch, toDocument } = fetchlet
const site = fetchlet.fetcher(SITE, { fetch: gmFetch })
const list = document.body.appendChild(document.createElement('ul'))

const addItem = (content) => list.appendChild(document.createElement('li')).append(content)

const watch = async () => {
  for await (const { data } of events(site, '/news')) {
    const page = await toDocument(await site.get(data, { parse: false }))
    const href = page.querySelector('link[rel=canonical]')?.href ?? page.baseURI
    addItem(Object.assign(document.createElement('a'), { href, textContent: page.title }))
  }
}

watch().catch((error) => addItem(`Failed (${error.status ?? error.name})`))
