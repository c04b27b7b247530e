import { Get, Post } from '@nestjs/common';
import type { PageRequest } from '../pages/page-request';
import { CurrentPage, PageController, PageRoute, ScriptRoute } from '../pages/page.decorators';
import type { BrowserAnswer } from '../platform/http/representation';
import { LinkUseService } from './link-use.service';
import { newPasswordPage } from './link.pages';

@PageController()
export class LinkPagesController {
  constructor(private readonly links: LinkUseService) {}

  /** The secret is in the fragment, so this page is the same for every link. Its script asks for the rest. */
  @Get('password')
  @PageRoute()
  show(@CurrentPage() page: PageRequest): BrowserAnswer {
    return newPasswordPage(page);
  }

  @Post('password/check')
  @ScriptRoute()
  check(@CurrentPage() page: PageRequest): Promise<BrowserAnswer> {
    return this.links.check(page);
  }

  @Post('password')
  @PageRoute()
  use(@CurrentPage() page: PageRequest): Promise<BrowserAnswer> {
    return this.links.use(page);
  }
}
