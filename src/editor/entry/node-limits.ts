/** Twice V8's young generation, so that the analysis of a 1,000-line sketch dies there: it halves the slowest runs. */
export const WORKER_LIMITS = { maxYoungGenerationSizeMb: 96 };
