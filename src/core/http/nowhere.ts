/** Stands in for an origin while a link is resolved against a relative url. It is never fetched. */
export const NOWHERE = 'http://nowhere.invalid'
