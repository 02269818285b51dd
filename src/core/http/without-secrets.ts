/**
 * A url as an error or a warning may show it: without its query and its credentials. The client's
 * `httpError` does the same from the parts that it has; calling this would pass its ceiling.
 */
export const withoutSecrets = (url: string): string => url.replace(/(\/\/)[^/?#]*@|[?#].*/gs, '$1')
