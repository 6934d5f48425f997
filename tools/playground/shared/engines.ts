import { JexlEngine, type JexlEngineOptions } from 'jexl-vm';
import { javaLibrary } from 'jexl-vm/java';
import { createRuleEngine } from 'jexl-vm/rules';

export type EngineName = 'rules' | 'java';

export function createEngine(name: EngineName, given: JexlEngineOptions = {}): JexlEngine {
  // The policy forbids generated code, and even trying would log a violation.
  const options = { ...given, jit: false };
  if (name === 'rules') return createRuleEngine(options);
  return new JexlEngine({ ...options, libraries: [javaLibrary], namespaces: { math: 'java.lang.Math' } });
}
