import { Column, Entity, Unique } from 'typeorm';
import type { Rank } from '../auth/roles';
import { AccountColumn } from '../platform/database/columns';
import { ResourceEntity } from '../platform/database/resource.entity';

export const SITE_NAME = /^[a-z0-9-]{1,63}$/;

@Entity('sites')
@Unique('sites_name_key', ['accountID', 'name'])
@Unique('sites_host_key', ['accountID', 'host'])
export class Site extends ResourceEntity {
  @AccountColumn('sites') accountID!: string;

  @Column({ type: 'text', collation: 'C' }) name!: string;
  /** Holds an origin. */
  @Column('text') url!: string;
  /** Cookies ignore ports, so no two sites share this. */
  @Column('text') host!: string;
  @Column('text', { nullable: true }) title!: string | null;

  /** A deleted group may stay here, since it has no members and its id never comes back. */
  @Column('uuid', { array: true }) groupIDs!: string[];
  @Column('smallint', { nullable: true }) rank!: Rank | null;

  /** The site's cookies and codes name this. It changes with the `url`, which ends them. */
  @Column('uuid') cookieKey!: string;
}

/** Returns what people call the site. */
export function titleOf({ title, name }: Pick<Site, 'title' | 'name'>): string {
  return title?.trim() || name;
}
