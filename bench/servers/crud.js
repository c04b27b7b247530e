// @dataui/crud on Nest, Fastify and TypeORM, with no authentication. Decorators are applied by hand.
require('reflect-metadata');
const { Crud } = require('@dataui/crud');
const { TypeOrmCrudService } = require('@dataui/crud-typeorm');
const { Controller, Module } = require('@nestjs/common');
const { NestFactory } = require('@nestjs/core');
const { FastifyAdapter } = require('@nestjs/platform-fastify');
const { DataSource, EntitySchema } = require('typeorm');
const groupOf = require('./group');

class Group {}

const columns = {
  account_id: { type: 'uuid', primary: true },
  id: { type: 'uuid', primary: true },
  name: { type: 'text' },
  auth_id: { type: 'text' },
  labels: { type: 'jsonb' },
  created_at: { type: 'timestamptz' },
  created_by: { type: 'uuid' },
};

class GroupsService extends TypeOrmCrudService {
  async getOne(request) {
    return groupOf(await super.getOne(request));
  }

  async getMany(request) {
    return { items: (await super.getMany(request)).map(groupOf) };
  }
}

async function start() {
  const entities = [
    new EntitySchema({ name: 'Group', target: Group, tableName: 'groups', columns }),
  ];
  const dataSource = await new DataSource({
    type: 'postgres',
    extra: { connectionString: process.env.DATABASE_URL },
    entities,
  }).initialize();

  class GroupsController {
    service = new GroupsService(dataSource.getRepository(Group));
  }
  Controller('accounts/:account_id/core/v1/groups')(GroupsController);
  Crud({
    model: { type: Group },
    routes: { only: ['getOneBase', 'getManyBase'] },
    params: {
      account_id: { field: 'account_id', type: 'uuid' },
      id: { field: 'id', type: 'uuid', primary: true },
    },
    query: { sort: ['created_at', 'id'].map((field) => ({ field, order: 'ASC' })) },
    serialize: { get: false, getMany: false },
  })(GroupsController);

  class AppModule {}
  Module({ controllers: [GroupsController] })(AppModule);
  const app = await NestFactory.create(AppModule, new FastifyAdapter(), { logger: ['error'] });
  await app.listen(process.env.PORT, '127.0.0.1');
}

start();
