import { WholeDouble } from '../../runtime/numbers/boxes.js';
import { printDouble } from '../../runtime/numbers/double-text.js';
import type { PathSegment } from '../bytecode/program.js';
import type { Step } from '../syntax/tree.js';

/** The variables of the context that a script names, each with the constant accesses that follow it. */
export class VariablePaths {
  readonly paths: PathSegment[][] = [];
  private readonly seen = new Set<string>();

  add(name: string, steps: readonly Step[]): void {
    const path = [{ name, mode: 0 }];
    let key = name;
    for (const step of steps) {
      const segment = segmentOf(step);
      if (segment === undefined) break;
      path.push(segment);
      key += `\n${segment.mode}${segment.name.length}:${segment.name}`;
    }
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.paths.push(path);
  }
}

function segmentOf(step: Step): PathSegment | undefined {
  if (step.type !== 'property' && step.type !== 'index') return undefined;
  const { key } = step;
  if (key.type === 'text') {
    const [text] = key.parts;
    return step.type === 'property' && key.parts.length === 1 && typeof text === 'string'
      ? { name: text, mode: 0 }
      : undefined;
  }
  if (key.type !== 'literal') return undefined;
  const { value } = key;
  if (value instanceof WholeDouble) return { name: printDouble(value.value), mode: 1 };
  if (typeof value === 'object' && value !== null) return undefined;
  const isKey = typeof value === 'string' || typeof value === 'number';
  return { name: String(value), mode: step.type === 'property' ? 0 : isKey ? 1 : 2 };
}
