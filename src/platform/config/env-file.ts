import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { statementsOf } from './env-file.parser';
import { SECRET_NAMES } from './environment';
import { codeOf, messageOf, OperatorError } from './operator.error';
import { PACKAGE_ROOT } from './package-root';

/** These have had their effect by the time the file is read. */
const READ_EARLIER = ['ENV_FILE', 'NODE_OPTIONS', 'NODE_EXTRA_CA_CERTS'];

/**
 * Returns the settings that the file adds to the real `variables`. The file is the one in ENV_FILE,
 * or else Rollcall's own .env. That of the working directory may belong to another project.
 */
export function readEnvFile(variables: NodeJS.ProcessEnv): Record<string, string> {
  const named = variables.ENV_FILE?.trim();
  const file = named ? resolve(named) : join(PACKAGE_ROOT, '.env');
  const text = decode(contentOf(file, Boolean(named)));
  if (text.includes('\0')) throw new OperatorError(`${file} is not text. Save it as UTF-8.`);

  const settings: Record<string, string> = {};
  // Of several statements with one name, the last counts.
  const statements = new Map(statementsOf(text).map((one) => [one.name ?? one.line, one]));
  for (const { line, name = '', value, fault } of statements.values()) {
    if (spellingsOf(name).some((spelling) => variables[spelling] !== undefined)) continue;
    const reason = READ_EARLIER.includes(name) ? `${name} works only as a real variable.` : fault;
    // The message never repeats the line, which may hold a secret.
    if (reason) throw new OperatorError(`${file}, line ${line}: ${reason}`);
    settings[name] = value ?? '';
  }
  return settings;
}

function contentOf(file: string, isNamed: boolean): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    // A folder called .env is some other tool's, such as a Python environment.
    if (!isNamed && ['ENOENT', 'EISDIR'].includes(codeOf(error) ?? '')) return Buffer.alloc(0);
    throw new OperatorError(`${isNamed ? 'ENV_FILE' : file} can't be read: ${messageOf(error)}`);
  }
}

/** Windows PowerShell and Notepad write UTF-16, with a byte-order mark that the decoder drops. */
function decode(bytes: Buffer): string {
  const bom = bytes.toString('hex', 0, 2);
  const encoding = bom === 'fffe' ? 'utf-16le' : bom === 'feff' ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

/** A secret and its `_FILE` are one setting, so either real variable overrides both in the file. */
function spellingsOf(name: string): string[] {
  const secret = SECRET_NAMES.find((candidate) => candidate === name.replace(/_FILE$/, ''));
  return secret ? [secret, `${secret}_FILE`] : [name];
}
