import {
  All,
  applyDecorators,
  Controller,
  createParamDecorator,
  type ExecutionContext,
} from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiExcludeEndpoint, ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { isForTab } from '../../pages/navigation';
import { problemPage } from '../../pages/problem.page';
import { notPermitted, type Problem } from '../../platform/http/problem';
import { Public } from '../../platform/http/public.decorator';
import type { BrowserAnswer, HeadersOnly } from '../../platform/http/representation';
import { Endpoint } from '../../routing/endpoint.decorators';
import { forGateway, VERDICT_HEADERS } from '../verdict';
import { ForwardService } from './forward.service';
import { GATE_ACCESS, GateService } from './gate.service';

const Context = createParamDecorator((_data, context: ExecutionContext) => context);

/** The guard knows no cookie, so the gate's services take its steps themselves. */
function GateRoute(paths: string[], config = {}): MethodDecorator {
  return applyDecorators(
    All(paths),
    Public(),
    RouteConfig({ cors: false, recastProblem: forGateway, ...config }),
  );
}

function pageForTab(problem: Problem, request: FastifyRequest): BrowserAnswer | undefined {
  return isForTab(request) ? problemPage(problem, request) : undefined;
}

const SENT =
  "Send the client's `Cookie`, `Authorization`, `Accept` and `Sec-Fetch-*`, with `X-Forwarded-Method` and `X-Forwarded-Uri`. Any method works.";
const VERDICT = {
  access: GATE_ACCESS,
  answer: { shape: 'verdict', headers: VERDICT_HEADERS },
} as const;

@ApiTags('Gateway')
@Controller('accounts/:account_id/gate')
export class GateController {
  constructor(
    private readonly gate: GateService,
    private readonly forwards: ForwardService,
  ) {}

  @GateRoute([':site/check'])
  @Endpoint({
    id: 'checkGate',
    summary: 'Pass someone whom this site admits, by its cookie or a token',
    description: `This is for nginx's \`auth_request\`. ${SENT}`,
    ...VERDICT,
  })
  check(@Context() context: ExecutionContext): Promise<HeadersOnly> {
    return this.gate.check(context);
  }

  @GateRoute([':site/forward'], { problemPage: pageForTab })
  @Endpoint({
    id: 'forwardGate',
    summary: 'Do the same, and send a person without a session to sign in',
    description: `A page load gets a redirect or a page in place of a problem. ${SENT}`,
    ...VERDICT,
  })
  forward(@Context() context: ExecutionContext): Promise<HeadersOnly | BrowserAnswer> {
    return this.forwards.forward(context);
  }

  @GateRoute(['', '*'])
  @ApiExcludeEndpoint()
  refuse(): never {
    throw notPermitted('The gateway must ask for /gate/{site}/check or /gate/{site}/forward.');
  }
}
