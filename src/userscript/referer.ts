/**
 * As much of `referrer` as its policy lets `url` see. With no policy that is all of it, unlike in a
 * browser: a script names a referrer because the server wants to see it.
 */
export const refererFor = (
  url: URL,
  referrer: URL,
  policy: ReferrerPolicy | undefined,
): string | undefined => {
  const origin = `${referrer.origin}/`
  const whole = referrer.origin + referrer.pathname + referrer.search
  const isOwnOrigin = url.origin === referrer.origin
  const isDowngrade = referrer.protocol === 'https:' && url.protocol === 'http:'

  if (policy === 'no-referrer' || (policy === 'same-origin' && !isOwnOrigin)) return undefined
  if (isDowngrade && /^strict-|-downgrade$/.test(`${policy}`)) return undefined
  if (policy === 'origin' || policy === 'strict-origin') return origin
  return policy?.endsWith('-cross-origin') && !isOwnOrigin ? origin : whole
}
