/** Refuses a wrong argument while an add-on is made, which is where the slip is. */
export const check = (isRight: unknown, message: string): void => {
  if (!isRight) throw TypeError(message)
}

/** This also catches `use: [retry]` with no call, where `retry` gets a url as its options. */
export const checkOptions = (name: string, options: unknown): void =>
  check(
    typeof options === 'object' && options && !Array.isArray(options),
    `${name}: expected an object of options`,
  )

/**
 * A number from 0 up, `Infinity` included. Digits as text count, for they often come from settings.
 */
export const isAmount = (value: unknown): boolean =>
  /^[\dI]/.test(value as string) && (value as number) >= 0
