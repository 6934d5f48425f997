import { JexlEngine, JexlException } from 'jexl-vm';
import { JexlLanguage } from 'jexl-vm/language';
import { CASE_FILES, readCases } from '../../../conformance/case-files.js';

const tools = new Map();

export function toolsFor(features = {}) {
  const key = JSON.stringify(features);
  if (!tools.has(key)) {
    const jexl = new JexlEngine({ features, cache: 0 });
    tools.set(key, { jexl, language: new JexlLanguage(jexl) });
  }
  return tools.get(key);
}

/** What `work` throws, which must be one of our errors. */
export function refusalOf(work) {
  try {
    work();
  } catch (thrown) {
    if (thrown instanceof JexlException) return thrown;
    throw thrown;
  }
  return undefined;
}

/** The listing without its lines of source. */
export function instructionsOf(source, { expression, features, args = {} } = {}) {
  const { jexl } = toolsFor(features);
  const script =
    expression === undefined ? jexl.createScript(source, ...Object.keys(args)) : jexl.createExpression(source);
  return script.disassemble().replace(/^ {2};.*\n/gm, '');
}

/** Every `stride`th case whose source compiles, with the key under which it stands. */
export function compilingCases(stride) {
  return CASE_FILES.flatMap(readCases)
    .filter((testCase, index) => index % stride === 0 && !['syntax', 'feature'].includes(testCase.error))
    .map((testCase) => ({ testCase, key: ['script', 'expression', 'variables'].find((key) => key in testCase) }))
    .filter(({ key }) => key !== undefined);
}
