type Parts = [whole: string, beforeQuery: string, origin: string | undefined, query: string]

/**
 * Makes a url absolute on a page, because Firefox content scripts refuse relative ones.
 * Elsewhere it stays as it is: server-side fetches such as SvelteKit's accept it.
 */
export const resolve = <Url extends string | URL>(url: Url): Url | string =>
  globalThis.document ? new URL(url, document.baseURI).href : url

/**
 * Cuts a url up as text, so that a relative one works and nothing is re-encoded. Only an absolute
 * url has an origin. The fragment is left out: fetch never sends it.
 */
export const split = (url: string | URL): Parts =>
  /((^[.+\w-]+:\/\/[^/?#]*)?[^?#]*)\??([^#]*)/.exec(url as string) as string[] as Parts
