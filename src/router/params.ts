type Letters<Text> = Text extends `${infer First}${infer Rest}` ? First | Letters<Rest> : never
type Lower = Letters<'abcdefghijklmnopqrstuvwxyz'>
type WordCharacter = Lower | Uppercase<Lower> | Letters<'0123456789_'>

/** Splits text into its leading word and what follows. */
type Word<
  Text,
  Name extends string = '',
> = Text extends `${infer First extends WordCharacter}${infer Rest}`
  ? Word<Rest, `${Name}${First}`>
  : [Name, Text]

/** Each param of a pattern, as `[name, isOptional]`. */
type Entries<Pattern> = Pattern extends `${infer Before}:${infer After}`
  ? Word<After> extends [infer Name, infer Rest]
    ?
        | (Before extends `${string}${'(?' | '\\'}`
            ? never
            : [Name, Rest extends `${'' | '+'}?${string}` ? true : false])
        | Entries<Rest>
    : never
  : never

/** The params of a pattern, from its literal type. */
export type Params<Pattern extends string> = string extends Pattern
  ? Record<string, string>
  : {
      [Entry in Entries<Pattern> as Entry[0] & string]: Entry[1] extends true
        ? string | undefined
        : string
    }
