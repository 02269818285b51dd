// `await` asks for `then`, and Bun asks a default export for the others: they are its server options.
const RESERVED =
  /^(then|stop|port|host(name)?|development|websocket|unix|id|error|tls|passphrase|servername|ca|cert|key|ciphers|crl|sigalgs)$/

/** Whether a property of a router names a method. `toJSON` and symbols don't. */
export const isMethod = (name: string | symbol): boolean =>
  /^([a-z-]+|[A-Z-]+)$/.test(String(name)) && !RESERVED.test(name as string)
