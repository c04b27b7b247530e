import { documentOf, type ProblemName, PROBLEMS } from './problem.catalogue';

/** Says what is wrong with one field or parameter, and what to send instead. */
export interface Fault {
  name: string;
  reason: string;
}

/** One problem lists at most this many faults. */
export const MAX_FAULTS = 1000;

/** This is the fault of a field whose text was set aside unparsed, and is no JSON. */
export const NOT_JSON = 'must be valid JSON';

type Cause = { reason: string } | { invalidParams: Fault[] } | { invalidFields: Fault[] };

/** Throw a `Problem` from anywhere to answer with an entry of the problem catalogue. */
export class Problem extends Error {
  protected constructor(
    readonly kind: ProblemName,
    readonly why: Cause,
    readonly headers: Record<string, string> = {},
  ) {
    super(PROBLEMS[kind].title);
  }

  static of(kind: ProblemName, reason: string, headers?: Record<string, string>): Problem {
    return new Problem(kind, { reason }, headers);
  }

  static params(kind: ProblemName, ...invalidParams: Fault[]): Problem {
    return new Problem(kind, { invalidParams });
  }

  static fields(kind: ProblemName, ...invalidFields: Fault[]): Problem {
    return new Problem(kind, { invalidFields });
  }

  static retryLater(kind: 'notReady' | 'tooManyRequests', reason: string, seconds = 1): Problem {
    return Problem.of(kind, reason, { 'retry-after': String(Math.max(1, seconds)) });
  }

  get status(): number {
    return PROBLEMS[this.kind].status;
  }

  /** Gives the cause as a sentence or, where that is a list of faults, the title. */
  get reason(): string {
    return 'reason' in this.why ? this.why.reason : this.message;
  }

  /** Returns another kind of problem with the same cause. */
  recast(kind: ProblemName, headers: Record<string, string>): Problem {
    return new Problem(kind, this.why, headers);
  }

  toDocument(correlationID: string): object {
    const { kind, why } = this;
    const reason =
      kind === 'invalidBody' && 'invalidFields' in why ? reasonFor(why.invalidFields) : undefined;
    return { ...documentOf(PROBLEMS[kind]), correlationID, reason, ...why };
  }
}

/**
 * The fixed detail of problem 7 blames the JSON, also where that is fine. This reason puts it right.
 * It repeats the first fault, since a client may show the reason alone.
 */
function reasonFor(faults: Fault[]): string | undefined {
  const [first] = faults;
  if (!first || faults.some(({ reason }) => reason === NOT_JSON)) return undefined;
  return `The body is valid JSON, but a field is at fault: ${first.name} ${first.reason}. See invalidFields.`;
}

/**
 * Something in the path doesn't exist. The route decides between 404 (problem 1) and 404 (problem
 * 2).
 */
export class NotFoundError extends Error {}

export function invalidBody(reason: string): Problem {
  return Problem.of('invalidBody', reason);
}

export function invalidField(name: string, reason: string): Problem {
  return Problem.fields('invalidBody', { name, reason });
}

export function conflictingField(name: string, reason: string): Problem {
  return Problem.fields('conflict', { name, reason });
}

export function notPermitted(reason: string): Problem {
  return Problem.of('notPermitted', reason);
}
