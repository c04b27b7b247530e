import { Get, Post } from '@nestjs/common';
import type { PageRequest } from '../../pages/page-request';
import { CurrentPage, PageController, PageRoute } from '../../pages/page.decorators';
import type { BrowserAnswer } from '../../platform/http/representation';
import { AskingService } from './asking.service';
import { EnteringService } from './entering.service';

/** These pages are about one site, and lie on Rollcall's own host. */
@PageController('accounts/:account_id/sites/:site')
export class SitePagesController {
  constructor(
    private readonly asking: AskingService,
    private readonly entering: EnteringService,
  ) {}

  @Get('enter')
  @PageRoute()
  enter(@CurrentPage() page: PageRequest): Promise<BrowserAnswer> {
    return this.entering.enter(page);
  }

  @Get('request')
  @PageRoute()
  show(@CurrentPage() page: PageRequest): Promise<BrowserAnswer> {
    return this.asking.show(page);
  }

  @Post('request')
  @PageRoute()
  submit(@CurrentPage() page: PageRequest): Promise<BrowserAnswer> {
    return this.asking.submit(page);
  }
}
