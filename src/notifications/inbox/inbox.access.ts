import type { UserScope } from '../../auth/scope';
import { type Recipient, recipientOf } from '../deliveries.sql';

/** An inbox is for its user, their browser, and the admins whom the rank rule allows. */
export const CHANGES_INBOX = {
  role: 'admin',
  orSelf: true,
  orInboxToken: true,
  scopes: ['inbox'],
} as const;
export const READS_INBOX = { ...CHANGES_INBOX, scopes: ['read', 'inbox'] } as const;

/** Whoever asks, an inbox shows what its own user may see. */
export function readerOf({ accountID, user }: UserScope): Recipient {
  return recipientOf(accountID, user.id, user.rank);
}
