import { All, applyDecorators, Controller, Param, SetMetadata } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiExcludeEndpoint, ApiTags } from '@nestjs/swagger';
import { type Access, ACCESS } from '../auth/access';
import type { Caller } from '../auth/caller';
import type { ExtraColumns } from '../auth/caller.lookup';
import { accountPaths } from '../auth/scope';
import { notPermitted } from '../platform/http/problem';
import type { HeadersOnly } from '../platform/http/representation';
import { Endpoint } from '../routing/endpoint.decorators';
import { CurrentCaller } from '../routing/param.decorators';
import { GROUP_COLUMNS, ROLE_COLUMNS } from './authorize.sql';
import { forGateway, passByGroup, passByRole, VERDICT_HEADERS } from './verdict';

/** The CORS plugin would answer an OPTIONS with 204, which a gateway takes for a yes. */
const GatewayRoute = (): MethodDecorator => RouteConfig({ cors: false, recastProblem: forGateway });

/** A gateway passes on the client's method, and Envoy appends the client's path. */
function Question(
  path: string,
  id: string,
  summary: string,
  extraColumns: ExtraColumns,
): MethodDecorator {
  return applyDecorators(
    All([path, `${path}/*`]),
    GatewayRoute(),
    Endpoint({
      id,
      summary,
      description:
        'This is for forward authentication. Any method works, and the body, the query and whatever follows the path change nothing.',
      access: { role: 'none', scopes: ['gateway'], extraColumns },
      answer: { shape: 'verdict', headers: VERDICT_HEADERS },
      notFoundAs: 'resourceNotFound',
    }),
  );
}

@ApiTags('Gateway')
@Controller(accountPaths('authorize'))
export class AuthorizeController {
  @Question(
    'role/:role',
    'authorizeRole',
    'Pass a user who has this role or a higher one, for every scope',
    ROLE_COLUMNS,
  )
  role(
    @Param('account_id') accountID: string,
    @CurrentCaller() caller: Caller,
    @Param('role') role: string,
  ): HeadersOnly {
    return passByRole(accountID, caller, role);
  }

  @Question(
    'scope/:constraint/:role',
    'authorizeScope',
    'Pass a user who has this role or a higher one, for this scope',
    ROLE_COLUMNS,
  )
  scope(
    @Param('account_id') accountID: string,
    @CurrentCaller() caller: Caller,
    @Param('role') role: string,
  ): HeadersOnly {
    return passByRole(accountID, caller, role);
  }

  @Question('group/:group_id', 'authorizeGroup', 'Pass a member of this group', GROUP_COLUMNS)
  group(@Param('account_id') accountID: string, @CurrentCaller() caller: Caller): HeadersOnly {
    return passByGroup(accountID, caller);
  }

  @All(['', '*'])
  @GatewayRoute()
  @ApiExcludeEndpoint()
  @SetMetadata(ACCESS, { role: 'none', scopes: ['gateway'] } satisfies Access)
  refuse(): never {
    throw notPermitted(
      'The gateway must ask for /authorize/role/{role}, /authorize/scope/{constraint}/{role} or /authorize/group/{group_id}.',
    );
  }
}
