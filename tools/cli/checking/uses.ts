// The names that a script or a set of rules needs from its host.
import { printable } from '../../../runtime/errors/wording.js';
import type { JexlScript } from '../../../vm/index.js';
import { RuleSet } from '../../../vm/rules/index.js';

export type Uses = Record<'variables' | 'functions', string[]> & ({ parameters: string[] } | { rules: number });

export function usesOf(code: JexlScript | RuleSet): Uses {
  if (code instanceof RuleSet) return usesOfRules(code);
  return {
    parameters: code.getParameters(),
    variables: code.getVariables().map((path) => path.join('.')),
    functions: code.getFunctions(),
  };
}

function usesOfRules({ rules }: RuleSet): Uses {
  const uses = rules.flatMap(({ when, then }) => (then === null ? [usesOf(when)] : [usesOf(when), usesOf(then)]));
  const allOf = (title: keyof Uses): string[] => [...new Set(uses.flatMap((used) => used[title]))];
  return { rules: rules.length, variables: allOf('variables'), functions: allOf('functions') };
}

export function describeUses(file: string, uses: Uses): string {
  const lists = Object.entries(uses).map(([title, names]) => [title, [names].flat().join(', ')]);
  const lines = [`${file}: ok`, ...lists.flatMap(([title, names]) => (names === '' ? [] : `  ${title}: ${names}`))];
  return lines.map((line) => `${printable(line)}\n`).join('');
}
