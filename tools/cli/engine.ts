import { JexlArithmetic, JexlEngine, type JexlEngineOptions, JexlFeatures } from '../../vm/index.js';
import { javaLibrary } from '../../vm/java.js';
import { createRuleEngine } from '../../vm/rules/index.js';
import { usageError } from './failure.js';
import type { Flags, PRESETS } from './flags.js';
import { warn } from './output.js';

const FEATURES: Readonly<Record<(typeof PRESETS)[number], () => JexlFeatures>> = {
  default: () => JexlFeatures.createDefault(),
  script: () => JexlFeatures.createScript(),
  secure: () => JexlFeatures.createSecure(),
  all: () => JexlFeatures.createAll(),
  none: () => JexlFeatures.createNone(),
};

/** The engine that the flags describe, with any further options. */
export function createEngine(flags: Flags, more: JexlEngineOptions = {}): JexlEngine {
  const options = { ...optionsOf(flags), ...more };
  if (!flags.rules)
    return new JexlEngine({ ...options, libraries: [javaLibrary], namespaces: { math: 'java.lang.Math' } });
  if (flags.division === 'integer') throw usageError('--rules has no --division integer: write trunc(a / b)');
  return createRuleEngine(options);
}

function optionsOf(flags: Flags): JexlEngineOptions {
  const { strict, silent, safe, antish, lexical, lexicalShade, strictInterpolation, booleanLogical } = flags;
  const { constCapture, regex, jit, timeZone, division, precision, rounding } = flags;
  return {
    ...{ strict, silent, safe, antish, lexical, lexicalShade, strictInterpolation, booleanLogical },
    ...{ constCapture, regex, jit, timeZone },
    arithmetic: new JexlArithmetic({
      strict: flags.strictArithmetic ?? (flags.rules || strict),
      mathContext: { precision, rounding },
      mathScale: flags.scale,
      division,
    }),
    features: {
      ...(flags.features && JexlFeatures.resolve(FEATURES[flags.features]())),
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
  };
}
