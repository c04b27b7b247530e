/** These are the types and the two builders from which event-catalogue.ts is written. */
import type { Via } from '../auth/scope';
import { capitalised } from '../platform/http/text';

/** Holds a resource's fields, by their names on the wire. */
export type FieldValues = Record<string, unknown>;

interface UnnamedThings {
  user: { id: string; email: string };
  policy: { id: string };
  /** Its text stays out of the audit trail, whose readers may never have been meant to see it. */
  notification: { id: string; sequenceCount: number };
}

/** Says how an event refers to a thing, so that it still reads once that is deleted. */
export type Thing<Key extends string> = Key extends keyof UnnamedThings
  ? UnnamedThings[Key]
  : { id: string; name: string };

type Things<Always extends string, Sometimes extends string> = {
  [Key in Always]: Thing<Key>;
} & { [Key in Sometimes]?: Thing<Key> };

export interface BeforeAndAfter {
  before?: FieldValues;
  after?: FieldValues;
}

interface ValuesByVerb {
  created: { after: FieldValues };
  updated: { before: FieldValues; after: FieldValues };
  deleted: { before: FieldValues };
}
export type ResourceVerb = keyof ValuesByVerb;

interface Definition<Always extends string, Sometimes extends string> {
  /** The first is the event's resource. The others are its additional resources. */
  concerns: Always[];
  mayConcern?: Sometimes[];
  /** Begins the sentence, as in `The group "SRE"`. It gets all fields, changed or not. */
  subject: (details: Things<Always, Sometimes> & BeforeAndAfter, via: Via) => string;
}

export interface EventType<Details> {
  summary: string;
  concerns: string[];
  mayConcern: string[];
  sentence: (details: Details, via: Via) => string;
}

type EventTypes<Noun extends string, Verb extends string, Concerned> = {
  [V in Verb as `rollcall.${Lowercase<Noun>}.${V}`]: EventType<
    Concerned & (V extends ResourceVerb ? ValuesByVerb[V] : unknown)
  >;
};

/** Defines an event for each verb: `roleBinding` and `created` give `rollcall.rolebinding.created`. */
export function events<
  Noun extends string,
  Verb extends string,
  Always extends string,
  Sometimes extends string = never,
>(
  noun: Noun,
  verbs: Verb[],
  { concerns, mayConcern = [], subject }: Definition<Always, Sometimes>,
): EventTypes<Noun, Verb, Things<Always, Sometimes>> {
  const words = capitalised(noun.replace(/[A-Z]/g, ' $&').toLowerCase());
  const types = verbs.map((verb) => {
    const sentence: typeof subject = (details, via) => `${subject(details, via)} was ${verb}.`;
    const type = { summary: `${words} ${verb}`, concerns, mayConcern, sentence };
    return [`rollcall.${noun.toLowerCase()}.${verb}`, type];
  });
  return Object.fromEntries(types) as EventTypes<Noun, Verb, Things<Always, Sometimes>>;
}

/** Defines the three events of a resource. */
export function resourceEvents<
  Noun extends string,
  Always extends string,
  Sometimes extends string = never,
>(
  noun: Noun,
  definition: Definition<Always, Sometimes>,
): EventTypes<Noun, ResourceVerb, Things<Always, Sometimes>> {
  return events(noun, ['created', 'updated', 'deleted'], definition);
}
