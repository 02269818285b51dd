// Under `--read-write-markers`, openapi-typescript wraps each readOnly field in `{ $read }`, and
// each writeOnly one in `{ $write }`.
type Whole = Blob | Date | ((...args: never[]) => unknown)

/** A record with any keys, and `any`, are no markers. */
type IsMarked<Value, Mark> = string extends keyof NonNullable<Value>
  ? false
  : Mark extends keyof NonNullable<Value>
    ? true
    : false

/** A schema with the fields marked `Kept` unwrapped, and those marked `Dropped` left out. */
type Unmark<Value, Kept extends string, Dropped extends string> = Value extends object
  ? IsMarked<Value, Kept> extends true
    ? Unmark<Value[Kept & keyof Value], Kept, Dropped>
    : Value extends Whole
      ? Value
      : Value extends readonly unknown[]
        ? number extends Value['length']
          ? Unmark<Value[number], Kept, Dropped>[]
          : { [Index in keyof Value]: Unmark<Value[Index], Kept, Dropped> }
        : {
            [Key in keyof Value as IsMarked<Value[Key], Dropped> extends true
              ? never
              : Key]: Unmark<Value[Key], Kept, Dropped>
          }
  : Value

/** A schema as a result has it. */
export type Readable<Value> = Unmark<Value, '$read', '$write'>
/** A schema as a payload has it. */
export type Writable<Value> = Unmark<Value, '$write', '$read'>
