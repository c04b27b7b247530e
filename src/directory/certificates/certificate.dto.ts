import { Amending, Ignores, Optional, Required } from '../../http/validation/field.decorators';
import { ResourceDto } from '../../http/validation/resource.dto';
import { base64, flag, oneOf, refined } from '../../http/validation/rules';
import { CERT_USES, type Certificate } from './certificate.entity';
import { CERTIFICATES } from './certificates.collection';
import { certFault } from './pem';

@Ignores('cn', 'expiryTimestamp', 'trustState', 'trustStateTransitions', 'trustStateDetails')
export class CreateCertificateDto extends ResourceDto(CERTIFICATES.kind) {
  @Required(refined(base64(65_536), certFault), 'The base64 of a PEM file.')
  cert!: string;

  @Optional(oneOf(CERT_USES), 'Default: `rootCA`.')
  certUse?: Certificate['certUse'] | null;

  @Optional(flag)
  isSelfSigned?: boolean | null;

  @Optional(oneOf(['trusted', 'untrusted']), 'Default: `trusted`.')
  trustStateDesired?: 'trusted' | 'untrusted' | null;
}

export class UpdateCertificateDto extends Amending(CreateCertificateDto) {}
