import { Global, Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { JobState } from './job-state.entity';
import { JobsService } from './jobs.service';

@Global()
@Module({
  imports: [TypeOrmModule.forFeature([JobState])],
  providers: [JobsService],
  exports: [JobsService],
})
export class JobsModule {}
