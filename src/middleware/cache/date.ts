const DAY_AND_TIME = /^[a-z]{3,9}, \d\d[ -][a-z]{3}[ -](\d\d|\d{4}) \d\d:\d\d:\d\d GMT$/i
const ASCTIME = /^[a-z]{3} [a-z]{3} [ \d]?\d \d\d:\d\d:\d\d \d{4}$/i

/**
 * A date in one of the three forms of RFC 9110, in ms, or NaN. `Date.parse` alone would find a date
 * in junk such as "0", and read asctime's form as local time.
 */
export const parseHttpDate = (text: string | null): number => {
  if (ASCTIME.test(`${text}`)) return Date.parse(`${text} GMT`)
  if (!DAY_AND_TIME.test(`${text}`)) return Number.NaN
  // Engines disagree on dashes, and on the century of a short year.
  return Date.parse(
    `${text}`.replace(
      /-(\w+)-(\d\d) /,
      (_, month, year) => ` ${month} ${year < 70 ? 20 : 19}${year} `,
    ),
  )
}
