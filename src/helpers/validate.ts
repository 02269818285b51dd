interface Issue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

type Result<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] }

/** The part of the Standard Schema interface that `validate` uses. */
export interface Schema<Output> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Result<Output> | Promise<Result<Output>>
  }
}

/** The rejection for data that doesn't fit its schema. */
export interface ValidationError extends Error {
  name: 'ValidationError'
  issues: readonly Issue[]
  /** The data as it came. */
  data: unknown
}

/**
 * Checks a result at run time, and gives it the schema's type. It takes any Standard Schema, such
 * as zod's or valibot's.
 *
 * @example
 * const user = await api.get('/users/1').then(validate(userSchema))
 */
export const validate = <Output>(schema: Schema<Output>): ((data: unknown) => Promise<Output>) => {
  if (!schema?.['~standard']) throw new TypeError('validate: expected a Standard Schema')

  return async (data) => {
    const result = await schema['~standard'].validate(data)
    if (!result.issues) return result.value
    const { issues } = result
    const keys = issues[0]?.path?.map((step) => String(typeof step === 'object' ? step.key : step))
    const where = keys?.length ? ` at ${keys.join('.')}` : ''
    const error = new Error(`Invalid data${where}: ${issues[0]?.message}`)
    throw Object.assign(error, { name: 'ValidationError', issues, data })
  }
}
