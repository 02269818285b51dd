type Parts = [whole: string, beforeQuery: string, origin: string | undefined, query: string]

/**
 * Makes a url absolute on a page, because Firefox content scripts refuse relative ones.
 * Elsewhere it stays as it is: server-side fetches such as SvelteKit's accept it.
 */
export const resolve = (url: string): string =>
  globalThis.document ? new URL(url, document.baseURI).href : url

/**
 * Cuts a url up as text, so that a relative one works and nothing is re-encoded. Only an absolute
 * url has an origin, and the start of a `data:` or `blob:` url stands for one; `data:export` is a
 * path. The fragment is left out: fetch never sends it.
 */
export const split = (url: string | URL): Parts =>
  /((^[.+\w-]+:\/\/[^/?#]*|^data:[^?#]*,|^blob:\w+\W)?[^?#]*)\??([^#]*)/.exec(
    url as string,
  ) as string[] as Parts

/** Whether a url is on the base's origin, where secrets may go. With no base, any url is. */
export const isHome = (url: string, base: string | URL | undefined): boolean =>
  split(resolve(url))[2] === split(resolve(`${base || url}`.trim()))[2]
