import { Injectable, type PipeTransform } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { isUuid } from '../platform/http/ids';
import { invalidBody, notPermitted, Problem } from '../platform/http/problem';
import { queryPairs } from '../platform/http/query-string';
import { readBytes } from '../platform/http/request-body';
import { PageRequest } from './page-request';
import { PublicAddressService } from './public-address.service';

/** Strangers send these, so a form is no larger than a body that needs no room in the budget. */
const MAX_FORM_BYTES = 16 * 1024;

declare module 'fastify' {
  interface FastifyRequest {
    page?: PageRequest;
  }
}

/** Checks what every page must: that its address is known and, for a POST, where that comes from. */
@Injectable()
export class PagePipe implements PipeTransform {
  constructor(private readonly address: PublicAddressService) {}

  async transform(request: FastifyRequest): Promise<PageRequest> {
    const page = new PageRequest(request, this.address.require());
    if (!isUuid(page.accountID))
      throw Problem.of(
        'resourceNotFound',
        "This address is incomplete. Check the link's spelling.",
      );
    request.page = page;
    if (request.method !== 'POST') return page;

    // SameSite alone would let a sibling subdomain through.
    const { origin } = new URL(page.publicUrl);
    if (request.headers.origin !== origin)
      throw notPermitted(`Rollcall takes a form only from its own pages at ${origin}.`);
    page.form = await readForm(request);
    return page;
  }
}

async function readForm({ raw }: FastifyRequest): Promise<PageRequest['form']> {
  try {
    const bytes = await readBytes(raw, MAX_FORM_BYTES, Infinity, () => Promise.resolve(Infinity));
    return new Map(queryPairs(`?${bytes.toString('latin1')}`));
  } catch (error) {
    if (!(error instanceof Problem) || error.kind !== 'bodyTooLarge') throw error;
    throw invalidBody('The form holds too much text. Go back, and shorten it.');
  }
}
