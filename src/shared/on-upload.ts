/** Where `uploadProgress` leaves a listener, for a transport that has upload events of its own. */
export const ON_UPLOAD: unique symbol = /* @__PURE__ */ Symbol.for('fetchlet.onUpload')

export type OnUpload = (loaded: number, total: number) => void

export const onUploadOf = (init: object): OnUpload | undefined =>
  (init as { [ON_UPLOAD]?: OnUpload })[ON_UPLOAD]
