import { Get, Post, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { PageRequest } from '../../pages/page-request';
import { CurrentPage, PageController, PageRoute } from '../../pages/page.decorators';
import type { BrowserAnswer } from '../../platform/http/representation';
import { CALLBACK, ProviderSignInService, RETURN_PAGE } from './provider-sign-in.service';

@PageController('')
export class ProviderSignInController {
  constructor(private readonly signIns: ProviderSignInService) {}

  @Post('accounts/:account_id/signIn/provider')
  @PageRoute()
  start(@CurrentPage() page: PageRequest): Promise<BrowserAnswer> {
    return this.signIns.start(page);
  }

  /** A failed start leaves this in the address bar. */
  @Get('accounts/:account_id/signIn/provider')
  @PageRoute()
  reopen(@CurrentPage() page: PageRequest): BrowserAnswer {
    return page.goTo('signIn', { next: page.next });
  }

  @Get(CALLBACK)
  @PageRoute()
  passOn(@Req() request: FastifyRequest): BrowserAnswer {
    return this.signIns.passOn(request.url);
  }

  @Get(`accounts/:account_id/${RETURN_PAGE}`)
  @PageRoute()
  finish(@CurrentPage() page: PageRequest): Promise<BrowserAnswer> {
    return this.signIns.finish(page);
  }
}
