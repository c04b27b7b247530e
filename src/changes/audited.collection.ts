import type { Type } from '@nestjs/common';
import { Collection, type CollectionDefinition } from '../platform/collections/collection';
import type { ResourceEntity } from '../platform/database/resource.entity';
import type { AuditEntry } from './audit';

/** Maps a constraint's name to the error that a client gets for violating it. */
export type Conflicts = Readonly<Record<string, () => Error>>;

interface Storage<E> {
  entity: Type<E>;
  /** Says how an audit event refers to the entity. */
  describe: (entity: E) => Pick<AuditEntry, 'subject' | 'relatedIDs'>;
  conflicts?: Conflicts;
  /**
   * No write to this table alone changes who may do what, so the other changes in its commit needn't
   * look their callers up again. That gains 40 to 60% in the benchmark. When in doubt, leave it out.
   */
  keepsAccess?: boolean;
}

/** Adds what a `Change` needs to write a collection's resources and their audit events. */
export class AuditedCollection<E extends ResourceEntity> extends Collection {
  readonly storage: Storage<E>;

  constructor(definition: CollectionDefinition & Storage<E>) {
    super(definition);
    this.storage = definition;
  }
}
