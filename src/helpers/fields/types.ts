/** Remembers which fields a form was made of, for `fetchlet/typed`. It exists in types alone. */
export interface MadeOf<Fields> {
  '~Fields'?: Fields
}
