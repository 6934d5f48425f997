import { createException, type ErrorReport, type JexlException } from './exception.js';
import { describeExcess, type JexlLimits, type LimitName } from './limits.js';

/** A limit reached while compiling or loading, when there is no run. */
export function excess(limit: LimitName, limits: JexlLimits, report?: ErrorReport): JexlException {
  return createException('limit', describeExcess(limit, limits), { ...report, limit });
}
