/**
 * Loading the application takes over a second. So this file imports only what parsing the command
 * line and checking the settings need, and each command imports the rest when it gets to it.
 */
import { Command } from 'commander';
import type { NamedUser, ProvisioningService } from '../accounts/provisioning.service';
import { DatabaseUrl } from '../platform/config/database-url';
import { readEnvFile } from '../platform/config/env-file';
import { VERSION } from '../platform/config/version';
import type { Rule } from '../platform/http/validation/rules';
import { withInstallation } from './installation';

export const program = new Command('rollcall')
  .description(
    'Groups, roles and unread notifications for each tenant. Settings come from the environment and from .env.',
  )
  .version(VERSION);

program
  .command('serve')
  .description('migrate the database and serve the API')
  .action(() =>
    withInstallation(settings(), async (installation) => {
      const { serve } = await import('./serve.js');
      await serve(installation);
    }),
  );

program
  .command('migrate')
  .description('bring the database up to date')
  .action(() =>
    withInstallation(settings(), ({ migrated }) => {
      console.log(
        migrated.length > 0 ? `Ran ${migrated.join(', ')}.` : 'The database is up to date.',
      );
    }),
  );

const account = program.command('account').description('create, list and delete tenants');

account
  .command('create')
  .description("create an account, and print its id, its owner's id and a token")
  .requiredOption('--name <name>', "the account's name")
  .requiredOption('--owner <email>', "the first owner's e-mail address")
  .action(async ({ name, owner }: { name: string; owner: string }) => {
    const { ACCOUNT_NAME_RULE } = await import('../accounts/account.dto.js');
    await assertValid('--name', name, ACCOUNT_NAME_RULE);
    const { trimEmail } = await import('../auth/email-key.js');
    const { NEW_EMAIL_RULE } = await import('../users/user.dto.js');
    await assertValid('--owner', trimEmail(owner), NEW_EMAIL_RULE);
    await provision((service) => service.createAccount(name, owner));
  });

account
  .command('list')
  .description('print every account')
  .action(() => provision((service) => service.listAccounts()));

account
  .command('delete <id>')
  .description('delete an account and everything in it, for good')
  .action((id: string) => provision((service) => service.deleteAccount(id)));

program
  .command('token')
  .description('create tokens')
  .command('create')
  .description('create a token and print it')
  .option('--account <id>', 'needed when there are several accounts')
  .option('--user <id or email>', "whose token it is (default: the account's first owner)")
  .option('--name <name>', "the token's name", 'Command line')
  .action(async (options: NamedUser & { name: string }, command: Command) => {
    if (command.getOptionValueSource('name') !== 'default') {
      const { TOKEN_NAME_RULE } = await import('../tokens/token.dto.js');
      await assertValid('--name', options.name, TOKEN_NAME_RULE);
    }
    await provision((service) => service.createToken(options));
  });

program
  .command('user')
  .description('let a user in')
  .command('link')
  .description('print a link by which a local user sets their password and signs in')
  .option('--account <id>', 'needed when there are several accounts')
  .option('--user <id or email>', "whose link it is (default: the account's first owner)")
  .action((options: NamedUser) => provision((service) => service.createPasswordLink(options)));

program
  .command('database')
  .description('move the data')
  .command('copy')
  .description('copy all data into an empty PostgreSQL database')
  .requiredOption('--to <url>', 'as postgres://user:password@host:5432/database')
  .action(({ to }: { to: string }) => {
    const target = new DatabaseUrl('--to', to);
    return withInstallation(settings(), async ({ secrets }) => {
      if (target.warning) console.error(target.warning);
      const { copyDatabase } = await import('../platform/database/copy.js');
      await copyDatabase(secrets.databaseUrl, target);
    });
  });

program
  .command('openapi')
  .description('print the OpenAPI document')
  .action(async () => {
    const { describeApi } = await import('./app.js');
    console.log(JSON.stringify(await describeApi(), null, 2));
  });

/** The file's settings go into `process.env`, where the database driver looks for its own too. */
function settings(): NodeJS.ProcessEnv {
  return Object.assign(process.env, readEnvFile(process.env));
}

/** Prints the result of `work` and nothing else, and lets its statements take their time. */
function provision(work: (service: ProvisioningService) => Promise<unknown>): Promise<void> {
  const variables = { ...settings(), LOG_LEVEL: 'silent', DATABASE_TIMEOUT_SECONDS: '0' };
  return withInstallation(variables, async (installation) => {
    const { withProvisioning } = await import('./app.js');
    const result = await withProvisioning(installation, work);
    if (result) console.log(JSON.stringify(result));
  });
}

/** Ends with a usage error unless the value meets the rule that the API has for the same field. */
async function assertValid(flag: string, value: string, demanded: Rule): Promise<void> {
  const { faultOf } = await import('../platform/http/validation/rules.js');
  const fault = faultOf(demanded, value);
  if (fault) program.error(`error: option '${flag}' argument '${value}' is invalid. It ${fault}.`);
}
