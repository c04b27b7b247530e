import { Injectable } from '@nestjs/common';
import { addressKey } from '../auth/admission.service';
import { assertEnabled } from '../auth/caller.rules';
import type { Actor } from '../auth/scope';
import { type Attempt, SignInThrottleService } from '../auth/sign-in-throttle.service';
import type { Change } from '../changes/change';
import { ChangesService } from '../changes/changes.service';
import { Credential, isUsable } from '../credentials/credential.entity';
import { PasswordsService } from '../credentials/passwords.service';
import { DirectoryPasswordsService } from '../directory/directory-passwords.service';
import { Config } from '../platform/config/config';
import { DatabaseService } from '../platform/database/database.service';
import { invalidField, notPermitted, Problem } from '../platform/http/problem';
import { TokensService } from '../tokens/tokens.service';
import { User } from '../users/user.entity';
import type { SignedIn, SignInDto } from './sign-in.dto';
import { ThrottleAuditService } from './throttle-audit.service';

const LIFETIME_MS = 3_600_000;

/** Names a user who gave the right password and, for a local user, the credential that holds it. */
interface Proof {
  user: User;
  credential?: Credential;
}

interface SignInOrigin {
  actor: Actor;
  address: string;
  /** Otherwise an ldap user's password is wrong, and is sent nowhere. */
  asksDirectory: boolean;
}

@Injectable()
export class SignInService {
  constructor(
    private readonly database: DatabaseService,
    private readonly changes: ChangesService,
    private readonly passwords: PasswordsService,
    private readonly directory: DirectoryPasswordsService,
    private readonly tokens: TokensService,
    private readonly throttle: SignInThrottleService,
    private readonly throttleAudit: ThrottleAuditService,
    private readonly config: Config,
  ) {}

  signIn(actor: Actor, address: string, body: SignInDto): Promise<SignedIn> {
    return this.withPassword({ actor, address, asksDirectory: true }, body, (change, user) =>
      this.issue(change, user.id),
    );
  }

  /** Checks the password within the limits on guesses, and then runs `grant` in a change by its user. */
  async withPassword<T>(
    { actor, address, asksDirectory }: SignInOrigin,
    body: SignInDto,
    grant: (change: Change, user: User) => Promise<T>,
  ): Promise<T> {
    if (!this.config.passwordSignIn)
      throw notPermitted('Passwords are turned off, by the setting PASSWORD_SIGN_IN.');
    const { accountID } = actor;
    const inTurn = <T>(work: () => Promise<T>): Promise<T> =>
      this.passwords.inTurn(addressKey(address), actor.signal, work);
    const { attempt, local } = await inTurn(async () => {
      // Attempts count against the user, by whichever of their names they come.
      const emailKey = await this.directory.emailKeyFor(accountID, body.email);
      const attempt = { accountID, emailKey, address };
      await this.throttle.begin(attempt).catch((error: unknown) => {
        this.throttleAudit.noteFailure(actor, attempt);
        throw error;
      });
      const check = this.checkLocally(attempt, body.password);
      return { attempt, local: await this.throttle.forgivingOutages(attempt, check) };
    });
    // The turn has ended by now, so a directory that hangs holds up no other sign-in.
    const isMatch =
      local?.user.authProvider === 'ldap'
        ? asksDirectory &&
          (await this.throttle.forgivingOutages(
            attempt,
            this.directory.matches(local.user, body.password),
          ))
        : local?.isMatch;
    if (!local || !isMatch) {
      this.throttleAudit.noteFailure(actor, attempt);
      throw signInFailed();
    }
    await this.throttle.succeeded(attempt);

    const { user, credential } = local;
    const { newPassword } = body;
    await assertEnabled(this.database.for(actor), user.accountID, user.id);
    assertNewPasswordFits(local, body);
    const replacement = newPassword
      ? await inTurn(() => this.passwords.hash(newPassword))
      : undefined;

    const author = { id: user.id, email: user.email };
    return this.changes.run({ ...actor, author }, async (change) => {
      await assertUnchangedSince(change, local);
      await assertEnabled(change, user.accountID, user.id);
      if (credential && replacement) await this.passwords.replace(change, credential, replacement);
      return grant(change, user);
    });
  }

  /** Finds the user and checks a password kept here. Every path costs one hash, so that time doesn't tell which users exist. */
  private async checkLocally(
    { accountID, emailKey }: Attempt,
    password: string,
  ): Promise<(Proof & { isMatch: boolean }) | undefined> {
    const [user, stored] = await this.database.for('strangers').withManager(async (manager) => {
      const found = await manager.findOneBy(User, { accountID, emailKey });
      return [
        found,
        found && (await manager.findOneBy(Credential, { accountID, userID: found.id })),
      ] as const;
    });
    const credential = stored && isUsable(stored) ? stored : undefined;
    const isMatch = await this.passwords.matches(credential, password);
    return user && password ? { user, credential, isMatch } : undefined;
  }

  private async issue(change: Change, userID: string): Promise<SignedIn> {
    const expiresAt = `${new Date(Date.now() + LIFETIME_MS).toISOString().slice(0, 19)}.000000Z`;
    const { token } = await this.tokens.issue(change, { userID, name: null, expiresAt });
    return { token, expiryTimestamp: expiresAt, userID };
  }
}

function signInFailed(): Problem {
  return Problem.of('signInFailed', 'The account, the e-mail or the password is wrong.');
}

function assertNewPasswordFits({ credential }: Proof, { password, newPassword }: SignInDto): void {
  if (newPassword && !credential)
    throw invalidField('newPassword', 'is for local users; change this password in the directory');
  if (credential?.mustChange && (newPassword ?? password).normalize() === password.normalize()) {
    throw invalidField(
      'newPassword',
      'is required, and must differ: this password has to be changed',
    );
  }
}

/**
 * The password was checked without the lock. It may have been replaced or made unusable, or its user
 * deleted, since.
 */
async function assertUnchangedSince(
  { accountID, manager }: Change,
  { user, credential }: Proof,
): Promise<void> {
  if (credential) {
    const { id, secret } = credential;
    const current = await manager.findOneBy(Credential, { accountID, id, secret });
    if (!current || !isUsable(current)) throw signInFailed();
  } else if (!(await manager.existsBy(User, { accountID, id: user.id }))) {
    throw signInFailed();
  }
}
