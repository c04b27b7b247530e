import { Global, Module } from '@nestjs/common';
import { PublicAddressService } from './public-address.service';
import { SealsService } from './seals.service';

/** The module is global because every page's pipe needs the address. */
@Global()
@Module({
  providers: [PublicAddressService, SealsService],
  exports: [PublicAddressService, SealsService],
})
export class PagesModule {}
