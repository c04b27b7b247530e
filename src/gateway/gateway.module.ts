import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { AccessRequestsModule } from '../access-requests/access-requests.module';
import { SessionsModule } from '../sessions/sessions.module';
import { SitesModule } from '../sites/sites.module';
import { AuthorizeController } from './authorize.controller';
import { ForwardService } from './gate/forward.service';
import { GateController } from './gate/gate.controller';
import { GateService } from './gate/gate.service';
import { SiteCode } from './gate/site-code.entity';
import { SiteCodesService } from './gate/site-codes.service';
import { SiteCookiesService } from './gate/site-cookies.service';
import { AskingService } from './site-pages/asking.service';
import { EnteringService } from './site-pages/entering.service';
import { SitePagesController } from './site-pages/site-pages.controller';
import { WhoamiController } from './whoami.controller';
import { WhoamiService } from './whoami.service';

@Module({
  imports: [
    TypeOrmModule.forFeature([SiteCode]),
    AccessRequestsModule,
    SessionsModule,
    SitesModule,
  ],
  controllers: [WhoamiController, AuthorizeController, GateController, SitePagesController],
  providers: [
    WhoamiService,
    GateService,
    ForwardService,
    SiteCodesService,
    SiteCookiesService,
    EnteringService,
    AskingService,
  ],
})
export class GatewayModule {}
