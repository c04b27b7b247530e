import { Injectable } from '@nestjs/common';
import { signInMethodsOf } from '../../auth/sign-in-method';
import { chosenPasswordFault } from '../../credentials/chosen-password';
import type { PageRequest } from '../../pages/page-request';
import { waitOf } from '../../pages/problem.page';
import { SealsService } from '../../pages/seals.service';
import { Config } from '../../platform/config/config';
import { Problem } from '../../platform/http/problem';
import type { BrowserAnswer } from '../../platform/http/representation';
import { truncate } from '../../platform/http/text';
import { faultOf } from '../../platform/http/validation/rules';
import { VisitorsService } from '../../sessions/visitors.service';
import { type SignInDto, TYPED_NAME_RULE, TYPED_PASSWORD_RULE } from '../sign-in.dto';
import { SignInService } from '../sign-in.service';
import { SignInPageService } from './sign-in-page.service';
import { changePasswordPage, NOT_ENABLED, type Setback } from './sign-in.pages';

const TICKET_MS = 15 * 60_000;

/** Takes the sign-in page's password, and the new one where that has to be changed. */
@Injectable()
export class PasswordFormService {
  constructor(
    private readonly config: Config,
    private readonly pages: SignInPageService,
    private readonly seals: SealsService,
    private readonly signIns: SignInService,
    private readonly visitors: VisitorsService,
  ) {}

  async submit(page: PageRequest): Promise<BrowserAnswer> {
    const ticket = page.form.get('ticket');
    if (ticket) return this.change(page, ticket);
    const [email = '', password = ''] = [page.form.get('email'), page.form.get('password')];
    if (!faultOf(TYPED_NAME_RULE, email) && !faultOf(TYPED_PASSWORD_RULE, password))
      return this.attempt(page, { email, password });
    const text = 'That is not an e-mail address and a password. Check both, and try again.';
    return this.pages.show(page, { status: 400, text, email: truncate(email, 254) });
  }

  private async change(page: PageRequest, ticket: string): Promise<BrowserAnswer> {
    const given = this.seals.open(purposeOf(page), ticket) as SignInDto | undefined;
    if (!given)
      return this.pages.show(page, { status: 400, text: 'That took too long. Sign in again.' });
    const { email, password } = given;
    const newPassword = page.form.get('newPassword') ?? '';
    const fault =
      newPassword.normalize() === password.normalize()
        ? 'The new password must differ from the old one.'
        : await chosenPasswordFault(newPassword, email);
    if (fault) return changePasswordPage(page, { email, ticket, fault });
    return this.attempt(page, { email, password, newPassword });
  }

  private async attempt(page: PageRequest, body: SignInDto): Promise<BrowserAnswer> {
    const { actor, accountID, request } = page;
    const { email, password } = body;
    const asksDirectory = signInMethodsOf(this.config, accountID).includes('directory');
    try {
      const cookies = await this.signIns.withPassword(
        { actor, address: request.ip, asksDirectory },
        body,
        (change, { authProvider }) =>
          this.visitors.begin(change, page, authProvider === 'ldap' ? 'directory' : 'password'),
      );
      return page.goTo(page.next).setting(...cookies);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      // The other fields were checked above, so what is missing is `newPassword`.
      if (error.kind !== 'invalidBody')
        return this.pages.show(page, { ...setbackOf(error), email });
      const ticket = this.seals.seal(purposeOf(page), { email, password }, Date.now() + TICKET_MS);
      return changePasswordPage(page, { email, ticket });
    }
  }
}

function purposeOf({ accountID }: PageRequest): string {
  return `password change in ${accountID}`;
}

function setbackOf(problem: Problem): Setback {
  const { kind, status, headers, reason } = problem;
  if (kind === 'userNotEnabled') return NOT_ENABLED;
  if (kind === 'signInFailed')
    return { status, text: 'The e-mail or the password is wrong. Check both, and try again.' };
  if (kind === 'tooManyRequests')
    return {
      status,
      headers,
      text: `Too many attempts have failed. Wait ${waitOf(problem)}, and try again.`,
    };
  return { status, headers, text: reason };
}
