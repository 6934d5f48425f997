import { JexlArithmetic, JexlEngine, JexlFeatures } from '../../vm/index.js';
import type { Flags, PRESETS } from './flags.js';
import { warn } from './output.js';

const FEATURES: Readonly<Record<(typeof PRESETS)[number], () => JexlFeatures>> = {
  default: () => JexlFeatures.createDefault(),
  script: () => JexlFeatures.createScript(),
  secure: () => JexlFeatures.createSecure(),
  all: () => JexlFeatures.createAll(),
  none: () => JexlFeatures.createNone(),
};

/** The engine that the flags describe. */
export function createEngine(flags: Flags): JexlEngine {
  const { strict, silent, safe, antish, lexical, lexicalShade, strictInterpolation, booleanLogical } = flags;
  const { constCapture, regex, jit, division, precision, rounding } = flags;
  return new JexlEngine({
    ...{ strict, silent, safe, antish, lexical, lexicalShade, strictInterpolation, booleanLogical },
    ...{ constCapture, regex, jit },
    arithmetic: new JexlArithmetic({
      strict: flags.strictArithmetic ?? strict,
      mathContext: { precision, rounding },
      mathScale: flags.scale,
      division,
    }),
    features: {
      ...JexlFeatures.resolve(FEATURES[flags.features ?? 'default']()),
      ...Object.fromEntries((flags.without ?? []).map((feature) => [feature, false])),
    },
    limits: {
      steps: flags.maxSteps,
      memory: flags.maxMemory,
      depth: flags.maxDepth,
      time: flags.maxTime,
      digits: flags.maxDigits,
      sourceLength: flags.maxSourceLength,
      nesting: flags.maxNesting,
    },
    cache: 0,
    logger: { warn },
  });
}
