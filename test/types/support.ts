export interface NewUser {
  name: string
}

export interface User extends NewUser {
  id: number
}

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false

/** `exactly<T>()(value)` compiles only when the type of `value` is `T`, no wider and no narrower. */
export declare const exactly: <Expected>() => <Actual>(
  value: Actual,
  ...mismatch: Same<Actual, Expected> extends true ? [] : [never]
) => void

// @ts-expect-error: the check itself can fail
exactly<unknown>()(1)
