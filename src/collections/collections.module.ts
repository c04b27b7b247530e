import { Global, Module } from '@nestjs/common';
import { CollectionReader } from './collection.reader';

@Global()
@Module({ providers: [CollectionReader], exports: [CollectionReader] })
export class CollectionsModule {}
