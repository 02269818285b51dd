import { json } from './responses.js'

interface Issue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

type Result<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] }

/** The part of the Standard Schema interface that `withContent` uses. */
export interface Schema<Input = unknown, Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Result<Output> | Promise<Result<Output>>
    readonly types?: { readonly input: Input; readonly output: Output } | undefined
  }
}

/**
 * The 422. An issue keeps its standard fields alone: a library's own may hold the data, or a
 * BigInt.
 */
export const refuseIssues = (issues: readonly Issue[]): Response => {
  const shown = issues.map(({ message, path = [] }) => ({
    message,
    path: path.map((step) => (typeof step === 'object' ? step.key : step)),
  }))
  return json({ status: 422, error: 'Unprocessable Content', issues: shown }, { status: 422 })
}
