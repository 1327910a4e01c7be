/** The multiplier of the 32-bit FNV hash. */
export const FNV_PRIME = 0x01000193;
/** V8 keeps integers of up to 30 bits unboxed, which makes them quick keys for a Map. */
export const SMALL_INTEGER_MASK = 0x3fffffff;

export const FNV_OFFSET = 0x811c9dc5;
/** 2^32 over the golden ratio: multiplying by it scatters numbers that lie close together. */
export const GOLDEN_MULTIPLIER = 0x9e3779b1;
