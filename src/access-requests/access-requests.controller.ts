import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { accountPaths, type Scope } from '../auth/scope';
import { ListQuery } from '../platform/collections/list-query';
import type { ResponseBody } from '../platform/http/representation';
import {
  CreateEndpoint,
  Endpoint,
  GetEndpoint,
  ListEndpoint,
} from '../routing/endpoint.decorators';
import type { EndpointOptions } from '../routing/endpoint.options';
import { ID_TO_PASTE } from '../routing/openapi/placeholders';
import { CurrentScope, ValidBody, ValidQuery } from '../routing/param.decorators';
import { ApprovalDto, CreateAccessRequestDto, DenialDto } from './access-request.dto';
import { ACCESS_REQUESTS } from './access-requests.collection';
import { AccessRequestsService } from './access-requests.service';
import { DecisionsService } from './decisions.service';
import { REQUESTABLE_GROUPS } from './requestable-groups.collection';

const ONE = 'accessRequests/:accessRequest_id';
const BY_WHOM = 'An admin or a manager of the group decides, and never the user who asked.';

const DECISION: Omit<EndpointOptions, 'id' | 'summary'> = {
  access: { role: 'none' },
  mediaTypes: ACCESS_REQUESTS.kind.mediaTypes,
  answer: { shape: 'nothing' },
  notFoundAs: 'resourceNotFound',
  problems: ['conflict'],
};

@ApiTags('Access requests')
@Controller(accountPaths(''))
export class AccessRequestsController {
  constructor(
    private readonly requests: AccessRequestsService,
    private readonly decisions: DecisionsService,
  ) {}

  @Get('users/:user_id/requestableGroups')
  @ListEndpoint(REQUESTABLE_GROUPS, {
    role: 'none',
    onlySelf: true,
    summary: 'List the groups that can be asked for',
  })
  listGroups(@CurrentScope() scope: Scope, @ValidQuery() query: ListQuery): Promise<ResponseBody> {
    return this.requests.listGroups(scope, query);
  }

  @Post('accessRequests')
  @CreateEndpoint(ACCESS_REQUESTS, {
    role: 'none',
    summary: 'Ask to join a group',
    description:
      '**Paste the id of a group that can be asked for over the `groupID` in the example.**',
    body: {
      dto: CreateAccessRequestDto,
      example: { groupID: ID_TO_PASTE, reason: 'I am on call tonight.', seconds: 3600 },
    },
    problems: ['conflict'],
  })
  create(
    @CurrentScope() scope: Scope,
    @ValidBody() body: CreateAccessRequestDto,
  ): Promise<ResponseBody> {
    return this.requests.create(scope, body);
  }

  @Get('accessRequests')
  @ListEndpoint(ACCESS_REQUESTS, {
    role: 'none',
    description: 'Your own, and those that you may decide.',
  })
  list(@CurrentScope() scope: Scope, @ValidQuery() query: ListQuery): Promise<ResponseBody> {
    return this.requests.list(scope, query);
  }

  @Get(ONE)
  @GetEndpoint(ACCESS_REQUESTS, { role: 'none', notFoundAs: 'resourceNotFound' })
  get(@CurrentScope() scope: Scope, @Param('accessRequest_id') id: string): Promise<ResponseBody> {
    return this.requests.get(scope, id);
  }

  @Post(`${ONE}/approve`)
  @Endpoint({
    ...DECISION,
    id: 'approveAccessRequest',
    summary: 'Approve a request',
    description: `${BY_WHOM} The time starts now, and never shortens what the user has.`,
    body: { dto: ApprovalDto, isOptional: true, example: { comment: 'Go ahead.' } },
  })
  approve(
    @CurrentScope() scope: Scope,
    @Param('accessRequest_id') id: string,
    @ValidBody() body: ApprovalDto,
  ): Promise<void> {
    return this.decisions.approve(scope, id, body);
  }

  @Post(`${ONE}/deny`)
  @Endpoint({
    ...DECISION,
    id: 'denyAccessRequest',
    summary: 'Deny a request',
    description: BY_WHOM,
    body: { dto: DenialDto, isOptional: true, example: { comment: 'Use staging for that.' } },
  })
  deny(
    @CurrentScope() scope: Scope,
    @Param('accessRequest_id') id: string,
    @ValidBody() body: DenialDto,
  ): Promise<void> {
    return this.decisions.deny(scope, id, body);
  }

  @Post(`${ONE}/cancel`)
  @Endpoint({ ...DECISION, id: 'cancelAccessRequest', summary: 'Cancel your own request' })
  cancel(@CurrentScope() scope: Scope, @Param('accessRequest_id') id: string): Promise<void> {
    return this.decisions.cancel(scope, id);
  }
}
