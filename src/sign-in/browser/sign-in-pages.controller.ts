import { Get, Post } from '@nestjs/common';
import type { PageRequest } from '../../pages/page-request';
import { CurrentPage, PageController, PageRoute } from '../../pages/page.decorators';
import type { BrowserAnswer } from '../../platform/http/representation';
import { PasswordFormService } from './password-form.service';
import { SignInPageService } from './sign-in-page.service';

@PageController()
export class SignInPagesController {
  constructor(
    private readonly pages: SignInPageService,
    private readonly passwords: PasswordFormService,
  ) {}

  @Get('signIn')
  @PageRoute()
  show(@CurrentPage() page: PageRequest): Promise<BrowserAnswer> {
    return this.pages.open(page);
  }

  @Post('signIn')
  @PageRoute()
  signIn(@CurrentPage() page: PageRequest): Promise<BrowserAnswer> {
    return this.passwords.submit(page);
  }
}
