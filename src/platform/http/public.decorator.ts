import { SetMetadata } from '@nestjs/common';

export const IS_PUBLIC = Symbol('public');

/**
 * The guard skips this route, so it is open to all unless it checks its callers itself. A route that
 * has neither this nor an `Access` is refused.
 */
export function Public(): MethodDecorator {
  return SetMetadata(IS_PUBLIC, true);
}
