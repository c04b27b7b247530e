/**
 * Each attribute is described once. `/Schemas`, OpenAPI, the reading of bodies, PATCH, filters and
 * answers all follow from these descriptions, so none of them can list what another drops.
 */
export interface Attribute {
  name: string;
  description: string;
  type: 'string' | 'boolean' | 'dateTime' | 'reference' | 'binary' | 'complex';
  subAttributes?: Attribute[];
  /** Only an attribute at the top of a resource is ever a list, and its elements are flat. */
  multiValued?: boolean;
  required?: boolean;
  caseExact?: boolean;
  /** It is compared without the white space around it, and still comes back as it was sent. */
  isTrimmed?: boolean;
  mutability?: 'readOnly' | 'immutable';
  returned?: 'always';
  uniqueness?: 'server';
  canonicalValues?: string[];
  referenceTypes?: string[];
  maxLength?: number;
  /** It is accepted wherever it is sent, and neither kept nor listed. */
  isDiscarded?: boolean;
  /** What can't be understood of it is dropped, where any other attribute would be refused. */
  isLenient?: boolean;
}

/** An attribute comes with those that contain it, the outermost first. */
export type AttributePath = Attribute[];

/** Holds attributes under the names that their schema spells. It never holds an empty value. */
export interface Values {
  [name: string]: Value | undefined;
}
export type Value = string | boolean | Values | Values[];

type Traits = Partial<Attribute>;

export const attribute = {
  text: (name: string, description: string, traits?: Traits): Attribute => ({
    name,
    description,
    type: 'string',
    ...traits,
  }),
  flag: (name: string, description: string): Attribute => ({ name, description, type: 'boolean' }),
  reference: (name: string, description: string, target: string, traits?: Traits): Attribute => ({
    name,
    description,
    type: 'reference',
    referenceTypes: [target],
    ...traits,
  }),
  complex: (
    name: string,
    description: string,
    subAttributes: Attribute[],
    traits?: Traits,
  ): Attribute => ({
    name,
    description,
    type: 'complex',
    subAttributes,
    ...traits,
  }),
};

/** Names are compared ignoring case. What a client sent may be huge, so the lengths come first. */
export function isSameName(sent: string, name: string): boolean {
  return sent.length === name.length && sent.toLowerCase() === name.toLowerCase();
}

export function subAttributeOf(parent: Attribute, name: string): Attribute | undefined {
  return parent.subAttributes?.find((sub) => isSameName(name, sub.name));
}

/** Gives the form in which a PATCH compares the attribute's texts. */
export function comparable({ caseExact, isTrimmed }: Attribute, text: string): string {
  const trimmed = isTrimmed ? text.trim() : text;
  return caseExact ? trimmed : trimmed.toLowerCase();
}

export function nameOfPath(path: AttributePath): string {
  const separatorAfter = (name: string): string => (name.startsWith('urn:') ? ':' : '.');
  return path
    .map(({ name }) => name + separatorAfter(name))
    .join('')
    .slice(0, -1);
}
