import { InitialSchema1797811200000 } from './1797811200000-initial-schema';

/** Oldest first. A released migration never changes: add another. */
export const MIGRATIONS = [InitialSchema1797811200000];
