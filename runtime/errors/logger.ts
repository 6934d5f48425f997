import type { JexlException } from './exception.js';

/** Hears of the errors that the option `silent` hides. `console` will do. */
export interface JexlLogger {
  /** Takes the error's message, and the error itself. */
  warn(message: string, error: JexlException): void;
}
