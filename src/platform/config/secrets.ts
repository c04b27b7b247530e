import { DatabaseUrl } from './database-url';
import { Environment } from './environment';
import { OperatorError } from './operator.error';

const MIN_KEY_LENGTH = 32;

export interface GeneratedSecrets {
  databaseUrl: string;
  jwtSecret: string;
  encryptionKey: string;
}

/** These must never reach a log. The environment wins over what the embedded database generated. */
export class Secrets {
  readonly databaseUrl: DatabaseUrl;
  readonly jwtSecret: string;
  /** Tokens signed with these are still accepted, but no new ones are made. */
  readonly previousJwtSecrets: string[];
  readonly encryptionKey: string;
  readonly operatorToken?: string;
  readonly oidcClientSecret?: string;

  constructor(env: Environment, generated?: GeneratedSecrets) {
    this.databaseUrl = new DatabaseUrl(
      'DATABASE_URL',
      generated?.databaseUrl ?? env.secret('DATABASE_URL'),
    );
    this.jwtSecret = key('JWT_SECRET', env.secret('JWT_SECRET') ?? generated?.jwtSecret);
    this.previousJwtSecrets = (env.secret('JWT_SECRET_PREVIOUS')?.split(/\s*\n\s*/) ?? []).map(
      (line) => key('JWT_SECRET_PREVIOUS', line),
    );
    this.encryptionKey = key(
      'ENCRYPTION_KEY',
      env.secret('ENCRYPTION_KEY') ?? generated?.encryptionKey,
    );
    const operatorToken = env.secret('OPERATOR_TOKEN');
    if (operatorToken && /[^ -~]/.test(operatorToken))
      throw new OperatorError(
        'OPERATOR_TOKEN must be one line of ASCII, as it is sent in a header.',
      );
    this.operatorToken = operatorToken && key('OPERATOR_TOKEN', operatorToken);
    this.oidcClientSecret = env.secret('OIDC_CLIENT_SECRET');
  }
}

function key(name: string, value: string | undefined): string {
  if (value !== undefined && value.length >= MIN_KEY_LENGTH) return value;
  const fault = value === undefined ? 'is required beside DATABASE_URL' : 'is too short';
  throw new OperatorError(
    `${name} ${fault}: give it ${MIN_KEY_LENGTH} characters or more, such as the output of "openssl rand -hex 32".`,
  );
}
