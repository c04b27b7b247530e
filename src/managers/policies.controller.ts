import { Controller, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { accountPaths, type Scope, UNDER_GROUP } from '../auth/scope';
import type { ResponseBody } from '../platform/http/representation';
import { GetEndpoint, UpdateEndpoint } from '../routing/endpoint.decorators';
import { CurrentScope, ValidBody } from '../routing/param.decorators';
import { POLICIES } from './policies.collection';
import { PoliciesService } from './policies.service';
import { UpdatePolicyDto } from './policy.dto';

@ApiTags('Managers')
@Controller(accountPaths('policy', UNDER_GROUP))
export class PoliciesController {
  constructor(private readonly policies: PoliciesService) {}

  @Get()
  @GetEndpoint(POLICIES, { role: 'viewer', summary: "Get a group's policy" })
  get(@CurrentScope() scope: Scope, @Param('group_id') groupID: string): Promise<ResponseBody> {
    return this.policies.get(scope, groupID);
  }

  @Put()
  @UpdateEndpoint(POLICIES, {
    role: 'admin',
    summary: "Update a group's policy",
    description: "Whatever this says, a group that is bound to `owner` can't be asked for.",
    body: { dto: UpdatePolicyDto, example: { isRequestable: 'true', maxSeconds: 86_400 } },
  })
  update(
    @CurrentScope() scope: Scope,
    @Param('group_id') groupID: string,
    @ValidBody() body: UpdatePolicyDto,
  ): Promise<void> {
    return this.policies.update(scope, groupID, body);
  }
}
