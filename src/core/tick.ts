let ticks = 0

/** A number above all that came before. It tells which of two things began first, where clocks tie. */
export const tick = (): number => ++ticks
