import type { Rank } from './roles';

/** What a verified token says. Whether it still holds is for the database to say. */
export type Identity =
  | { source: 'rollcall'; accountID: string; userID: string; secretHash: Buffer }
  | { source: 'provider'; emailKey: string | null; expiresAtMs: number };

export interface Caller {
  identity: Identity;
  userID: string;
  rank: Rank;
}
