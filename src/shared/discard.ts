/** Frees the connection of a response nobody will read. A clone's cancel can hang: don't await it. */
export const discard = (response: Response): void => {
  response.body?.cancel().catch(() => {})
}
