/** Stands in for an origin while a link is resolved against a relative url. It is never fetched. */
export const NOWHERE = 'http://nowhere.invalid'

/** A url as an error or a warning may show it: on one line, without its query and credentials. */
export const withoutSecrets = (url: string): string =>
  url.replace(/(\/\/)[^/?#]*@|[?#].*/gs, '$1').replace(/[\s\p{Cc}]/gu, encodeURIComponent)
