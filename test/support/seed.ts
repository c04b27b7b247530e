/** Property tests give the same cases on every run. Set SEED to explore others. */
export const seed = Number(process.env.SEED ?? 20_261_221);
