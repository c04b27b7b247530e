import { Injectable } from '@nestjs/common';
import type { Scope } from '../../auth/scope';
import { CollectionReader } from '../../collections/collection.reader';
import type { ListQuery } from '../../collections/list-query';
import type { Values } from '../../events/change';
import { Changes } from '../../events/changes.service';
import type { Payload, Representation } from '../../http/representation';
import { orDefault } from '../../http/validation/resource.dto';
import type { CreateCertificateDto, UpdateCertificateDto } from './certificate.dto';
import type { Certificate } from './certificate.entity';
import { CERTIFICATES } from './certificates.collection';
import { readCert } from './pem';

@Injectable()
export class CertificatesService {
  constructor(
    private readonly reader: CollectionReader,
    private readonly changes: Changes,
  ) {}

  list(scope: Scope, query: ListQuery): Promise<Payload> {
    return this.reader.list(CERTIFICATES.within(scope.accountID), query);
  }

  get(scope: Scope, id: string): Promise<Representation> {
    return this.reader.one(CERTIFICATES.byID(scope.accountID, id));
  }

  create(scope: Scope, body: CreateCertificateDto): Promise<Representation> {
    return this.changes.run(scope, async (change) => {
      const { id } = await change.insert(CERTIFICATES, valuesOf(body), body);
      return change.created(CERTIFICATES, id);
    });
  }

  update(scope: Scope, id: string, body: UpdateCertificateDto): Promise<void> {
    return this.changes.run(scope, async (change) =>
      change.update(CERTIFICATES, await change.claim(CERTIFICATES, id), valuesOf(body), body),
    );
  }

  delete(scope: Scope, id: string): Promise<void> {
    return this.changes.run(scope, async (change) =>
      change.remove(CERTIFICATES, [await change.claim(CERTIFICATES, id)]),
    );
  }
}

function valuesOf({
  cert,
  certUse,
  isSelfSigned,
  trustStateDesired,
}: UpdateCertificateDto): Values<Certificate> {
  return {
    ...(cert && { cert, ...readCert(cert) }),
    certUse: orDefault(certUse, 'rootCA'),
    isSelfSigned: orDefault(isSelfSigned, false),
    isTrusted: trustStateDesired ? trustStateDesired === 'trusted' : undefined,
  };
}
