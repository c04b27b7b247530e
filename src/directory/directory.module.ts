import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CredentialsModule } from '../credentials/credentials.module';
import { EventsModule } from '../events/events.module';
import { Certificate } from './certificates/certificate.entity';
import { CertificatesController } from './certificates/certificates.controller';
import { CertificatesService } from './certificates/certificates.service';
import { DirectoryPasswords } from './directory-passwords.service';
import { EntriesController } from './entries/entries.controller';
import { LdapGroup, LdapUser } from './entries/entry.entities';
import { Connector } from './ldap/connector.service';
import { Setting } from './settings/setting.entity';
import { SettingsController } from './settings/settings.controller';
import { SettingsService } from './settings/settings.service';
import { SyncScheduler } from './sync/scheduler.service';
import { SyncSchedule } from './sync/sync-schedule.entity';
import { SyncService } from './sync/sync.service';

@Module({
  imports: [
    TypeOrmModule.forFeature([Setting, Certificate, LdapUser, LdapGroup, SyncSchedule]),
    EventsModule,
    CredentialsModule,
  ],
  controllers: [SettingsController, CertificatesController, EntriesController],
  providers: [
    SettingsService,
    CertificatesService,
    Connector,
    SyncService,
    SyncScheduler,
    DirectoryPasswords,
  ],
  exports: [SettingsService, DirectoryPasswords],
})
export class DirectoryModule {}
