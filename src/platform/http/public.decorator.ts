import { SetMetadata } from '@nestjs/common';

export const IS_PUBLIC = Symbol('public');

/**
 * Has the guard pass a route by, which is then open unless it checks its callers itself. The guard
 * refuses a route that declares no access.
 */
export function Public(): MethodDecorator {
  return SetMetadata(IS_PUBLIC, true);
}
