// Where secrets may go. The client's own headers and query go where `isHome` says, which compares
// origins as text. These two rules build on it.
import { isHome } from '../../client/address.js'

type Base = string | URL | undefined

const haveOneOrigin = (url: string, base: Base): boolean => {
  try {
    return /^https?:\/\//i.test(url) && new URL(url).origin === new URL(base as string).origin
  } catch {
    return false
  }
}

/**
 * Where `bearer` and `basic` send credentials: also to a url that spells the base's origin another
 * way, with capitals or with `:443`.
 */
export const isHomeHoweverSpelt = (url: string, base: Base): boolean =>
  isHome(url, base) || haveOneOrigin(url, base)

/** Whether a child of `extend` inherits secrets. No base counts as a relative one here. */
export const sharesHome = (base: Base, other: Base): boolean =>
  isHome(`${base || ''}`.trim(), other || '/')
