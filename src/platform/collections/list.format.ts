import type { ResourceKind } from '../http/resource-kind';

/** Says how a list is written out: its head, its items batch by batch, and its tail. */
export interface ListFormat {
  head: string;
  /** It is given a batch as the database builds it, which is JSON values joined by commas. */
  items: (json: string) => string;
  betweenBatches: Buffer[];
  tail: (metadata: { continue?: string; count?: number }) => string;
}

const COMMA = [Buffer.from(',')];

export function jsonFormat({ listType, version }: ResourceKind): ListFormat {
  return {
    head: `{"type":"${listType}","version":"${version}","items":[`,
    items: (json) => json,
    betweenBatches: COMMA,
    tail: (metadata) => `],"metadata":${JSON.stringify(metadata)}}`,
  };
}
