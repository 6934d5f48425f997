import type { JsonSchema } from '../../../vm/rules/schemas.js';

export function schemaOf(..._samples: unknown[]): JsonSchema {
  throw new Error('not built yet');
}
