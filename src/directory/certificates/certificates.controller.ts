import { Body, Controller, Delete, Get, Param, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { mounted, type Scope } from '../../auth/scope';
import { ListQuery } from '../../collections/list-query';
import type { Payload } from '../../http/representation';
import { EXAMPLE_CERTIFICATE } from './example-certificate';
import {
  Creates,
  Deletes,
  Gets,
  Listing,
  Lists,
  Scoped,
  Updates,
} from '../../operations/operation.decorators';
import { CreateCertificateDto, UpdateCertificateDto } from './certificate.dto';
import { CERTIFICATES } from './certificates.collection';
import { CertificatesService } from './certificates.service';

@ApiTags('Directory')
@Controller(mounted('certificates'))
export class CertificatesController {
  constructor(private readonly certificates: CertificatesService) {}

  @Post()
  @Creates(CERTIFICATES, {
    role: 'owner',
    description: "A CA to trust for the directory's TLS.",
    body: {
      dto: CreateCertificateDto,
      example: CERTIFICATES.kind.example({ cert: btoa(EXAMPLE_CERTIFICATE) }),
    },
  })
  create(@Scoped() scope: Scope, @Body() body: CreateCertificateDto): Promise<Payload> {
    return this.certificates.create(scope, body);
  }

  @Get()
  @Lists(CERTIFICATES, { role: 'admin' })
  list(@Scoped() scope: Scope, @Listing() query: ListQuery): Promise<Payload> {
    return this.certificates.list(scope, query);
  }

  @Get(':certificate_id')
  @Gets(CERTIFICATES, { role: 'admin' })
  get(@Scoped() scope: Scope, @Param('certificate_id') id: string): Promise<Payload> {
    return this.certificates.get(scope, id);
  }

  @Put(':certificate_id')
  @Updates(CERTIFICATES, {
    role: 'owner',
    notFoundAs: 'collectionNotFound',
    body: {
      dto: UpdateCertificateDto,
      example: CERTIFICATES.kind.example({ trustStateDesired: 'untrusted' }),
    },
  })
  update(
    @Scoped() scope: Scope,
    @Param('certificate_id') id: string,
    @Body() body: UpdateCertificateDto,
  ): Promise<void> {
    return this.certificates.update(scope, id, body);
  }

  @Delete(':certificate_id')
  @Deletes(CERTIFICATES, { role: 'owner' })
  delete(@Scoped() scope: Scope, @Param('certificate_id') id: string): Promise<void> {
    return this.certificates.delete(scope, id);
  }
}
