import { readFileSync } from 'node:fs';
import { codeOf, OperatorError } from './operator.error';

/** Each of these may instead come from the file that `<name>_FILE` names. */
export const SECRET_NAMES = [
  'DATABASE_URL',
  'JWT_SECRET',
  'JWT_SECRET_PREVIOUS',
  'ENCRYPTION_KEY',
  'OPERATOR_TOKEN',
  'OIDC_CLIENT_SECRET',
] as const;

/** This reads environment variables by type. An empty variable counts as unset. */
export class Environment {
  constructor(private readonly variables: NodeJS.ProcessEnv) {}

  text(name: string): string | undefined {
    return this.variables[name]?.trim() || undefined;
  }

  /** Returns the variable, or the content of the file that `<name>_FILE` names. */
  secret(name: (typeof SECRET_NAMES)[number]): string | undefined {
    const file = this.text(`${name}_FILE`);
    if (!file) return this.text(name);
    if (this.text(name)) throw new OperatorError(`Set ${name} or ${name}_FILE, not both.`);
    let content: string;
    try {
      content = readFileSync(file, 'utf8').trim();
    } catch (error) {
      // The path stays out of the message, in case it is the secret itself, set by mistake.
      throw new OperatorError(
        `${name}_FILE can't be read (${codeOf(error) ?? 'unknown error'}). It must be the path of a file.`,
      );
    }
    if (!content) throw new OperatorError(`${name}_FILE names an empty file: ${file}`);
    return content;
  }

  integer(name: string, min: number, max: number): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw this.refusal(name, `a whole number from ${min} to ${max}`);
  }

  oneOf<T extends string>(name: string, choices: readonly T[]): T | undefined {
    const text = this.text(name)?.toLowerCase();
    const choice = choices.find((candidate) => candidate.toLowerCase() === text);
    if (text !== undefined && !choice) throw this.refusal(name, `one of ${choices.join(', ')}`);
    return choice;
  }

  flag(name: string): boolean | undefined {
    const text = this.oneOf(name, ['true', 'false']);
    return text && text === 'true';
  }

  list(name: string): string[] {
    return (this.text(name) ?? '').split(/[\s,]+/).filter(Boolean);
  }

  url(name: string): string | undefined {
    const text = this.text(name);
    if (text === undefined || (/^https?:\/\//i.test(text) && URL.canParse(text))) return text;
    throw this.refusal(name, 'an http:// or https:// URL');
  }

  /** The message omits a URL's password, and what may be another setting that ran into this one. */
  refusal(name: string, expected: string, value = this.text(name) ?? ''): OperatorError {
    const shown = value.replace(/\/\/.*@/s, '//…@').replace(/([=\n]).+/s, '$1…');
    return new OperatorError(`${name} must be ${expected}, not "${shown}".`);
  }
}
