import { expect } from 'chai';
import { JexlException } from 'jexl-vm';

/** The JexlException that `action` throws. */
export function errorOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof JexlException) return error;
    throw error;
  }
  return expect.fail('it threw nothing');
}

/** The first line of an error's message, without its place. */
export function detailOf(error) {
  return error.message.split('\n')[0].replace(/^\d+:\d+: /, '');
}

/** A one-line source with a ‸ before the place of its error, as the source and that column. */
export function unmark(marked) {
  return [marked.replace('‸', ''), marked.indexOf('‸') + 1];
}
