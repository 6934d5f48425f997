import { STANDARD_OPERATORS } from '../../../../dist/runtime/arithmetic/standard.js';
import { Fault } from '../../../../dist/runtime/errors/fault.js';
import { constructors, instanceMethods } from '../../../../dist/runtime/library/object.js';
import { TEXT_CLASSES } from '../../../../dist/runtime/library/text/index.js';
import { BasicRun, Instances } from '../../../../dist/runtime/run/basic-run.js';
import { DEFAULT_LIMITS } from '../../../../dist/runtime/errors/limits.js';
import { DEFAULT_SETTINGS } from '../../../../dist/runtime/values/settings.js';

const METHODS = new Map(TEXT_CLASSES.map((type) => [type, instanceMethods(type)]));

/** A run that calls the text library directly. Runs that are given one `engine` share its caches. */
export class TextRun extends BasicRun {
  constructor({ regex = 'linear', limits, engine = new Instances() } = {}) {
    super({ ...DEFAULT_LIMITS, ...limits }, { ...DEFAULT_SETTINGS, regex }, STANDARD_OPERATORS);
    this.engine = engine;
  }

  shared(type) {
    return this.engine.of(type);
  }

  /** Calls a method or a static method of the class of `self`; undefined if the arguments do not fit. */
  call(self, name, ...args) {
    const owner = TEXT_CLASSES.find((type) => type.isInstance(self));
    return METHODS.get(owner).find(name, args.length)?.(this, self, args);
  }

  construct(className, ...args) {
    const owner = TEXT_CLASSES.find((type) => type.name === className);
    return constructors(owner).find('new', args.length)?.(this, null, args);
  }
}

/** The fault that `action` throws. */
export function faultOf(action) {
  try {
    action();
  } catch (thrown) {
    if (thrown instanceof Fault) return thrown;
    throw thrown;
  }
  throw new Error('nothing was thrown');
}
