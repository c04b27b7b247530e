import { Global, Module } from '@nestjs/common';
import { FallbackController } from './fallback.controller';
import { PublicAddressService } from './public-address.service';
import { SealsService } from './seals.service';

/** The module is global because every page's pipe needs the address. */
@Global()
@Module({
  controllers: [FallbackController],
  providers: [PublicAddressService, SealsService],
  exports: [PublicAddressService, SealsService],
})
export class PagesModule {}
