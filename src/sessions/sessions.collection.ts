import { SIGN_IN_METHODS } from '../auth/sign-in-method';
import { AuditedCollection } from '../changes/audited.collection';
import { relatedUser } from '../changes/things.sql';
import { field } from '../platform/collections/field.builders';
import { ResourceKind } from '../platform/http/resource-kind';
import { Session } from './session.entity';

export const SESSIONS = new AuditedCollection({
  kind: new ResourceKind('session', ['1.0']),
  table: 'sessions',
  entity: Session,
  fields: {
    userID: field.uuid('sessions.user_id'),
    method: field.choice('sessions.method', SIGN_IN_METHODS),
    address: field.text('sessions.address'),
    userAgent: field.text('sessions.user_agent'),
    expiryTimestamp: field.timestamp('sessions.expires_at'),
  },
  events: 'rollcall.session',
  nameField: 'method',
  related: { user: relatedUser('sessions') },
});
