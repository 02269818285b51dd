/** Values are told apart by their methods. Data has none, and polyfills and other realms have them. */
export type Probe = Partial<
  Record<'replace' | 'pop' | 'slice' | 'append' | 'setUint8', CallableFunction>
> & { searchParams?: URLSearchParams }

export const isUrl = (value: unknown): unknown =>
  ((value as Probe)?.replace ?? (value as Probe)?.searchParams?.set)?.call
