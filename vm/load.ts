// The package without its parser: everything that runs stored bytecode.
export { type FeatureOptions, JexlFeatures } from '../compiler/features.js';
export type { JexlArithmeticOptions } from '../runtime/arithmetic/arithmetic-options.js';
export { type CollectionBuilder, JexlArithmetic, type MapBuilder } from '../runtime/arithmetic/jexl-arithmetic.js';
export { type Context, type JexlContext, MapContext } from '../runtime/context/context.js';
export { ObjectContext } from '../runtime/context/object-context.js';
export { type JexlErrorKind, JexlException, type JexlInfo, type JexlStackFrame } from '../runtime/errors/exception.js';
export type { JexlLogger } from '../runtime/errors/logger.js';
export type { JexlClasses } from '../runtime/classes/class-path.js';
export type { ResolverStrategy } from '../runtime/members/strategy.js';
export {
  type JexlConstructor,
  type JexlIteration,
  type JexlMethod,
  type JexlPropertyGet,
  type JexlPropertySet,
  type PropertyResolver,
  Uberspect,
} from '../runtime/members/uberspect.js';
export type { JexlLibrary } from '../runtime/library/library.js';
export { Decimal } from '../runtime/numbers/decimal.js';
export { double, type DoubleMark } from '../runtime/numbers/mark.js';
export type { MathContext, RoundingMode } from '../runtime/numbers/rounding.js';
export { JexlPermissions } from '../runtime/permissions/permissions.js';
export { JexlSandbox } from '../runtime/permissions/sandbox.js';
export type { JexlLimits } from '../runtime/errors/limits.js';
export type { JexlOptions } from '../runtime/values/settings.js';
export { JexlLoader } from './engine/loader.js';
export type { JexlCache, JexlEngineOptions, Namespaces } from './engine/options.js';
export type { Escape, Writer } from './engine/output.js';
export type { RunRequest, RunResult } from './engine/request.js';
export { JexlScript, type ScriptInit } from './engine/script.js';
export { JexlTemplate } from './engine/template.js';
