// Renaming edits the text of each use of a path, and then reads the result again to see that nothing else has changed.
import { literalNode } from '../../../compiler/syntax/build.js';
import { parse } from '../../../compiler/syntax/parse.js';
import { printKey, printName, printValue } from '../../../compiler/syntax/print-literals.js';
import { type Span, Spans } from '../../../compiler/syntax/spans.js';
import { checkArgument, STRING } from '../../../runtime/errors/check-options.js';
import { type JexlException, misuse } from '../../../runtime/errors/exception.js';
import { quote } from '../../../runtime/errors/wording.js';
import type { JexlEngine } from '../../../vm/engine/engine.js';
import { isSyntaxError, read, type Script, tooLong, ungrouped, withinStack } from './read.js';
import { type Access, type Reference, referencesOf } from './references.js';

interface Edit extends Span {
  readonly text: string;
}

export function rename(engine: JexlEngine, text: string, oldPath: string, newPath: string): string {
  const script = read(engine, text);
  return withinStack(() => {
    const renaming = new Renaming(script, readPath(engine, 'old', oldPath), readPath(engine, 'new', newPath));
    const renamed = text.slice(0, script.shift) + renaming.apply(engine.compilation('script', {}).limits.sourceLength);
    if (renamed !== text) renaming.verify(() => read(engine, renamed));
    return renamed;
  });
}

/** A path is written as in source. */
function readPath(engine: JexlEngine, which: string, text: string): Reference {
  checkArgument(`the ${which} path`, text, STRING);
  try {
    const [node, ...more] = parse(
      engine.sourceOf(text, {}),
      'expression',
      [],
      engine.compilation('expression', {}),
    ).body;
    const steps = node?.type === 'chain' ? node.steps : [];
    const [path] = referencesOf([node]);
    const isName = more.length === 0 && (node?.type === 'chain' ? node.root : node)?.type === 'name';
    if (isName && path.accesses.length === steps.length) return path;
  } catch (thrown) {
    if (!isSyntaxError(thrown)) throw thrown;
  }
  throw misuse(
    `the ${which} path must be a variable and its members, such as order.total or order.'net total', not ${quote(text)}`,
  );
}

const namesOf = ({ root, accesses }: Reference): string[] => [root.name, ...accesses.map(({ key }) => `${key}`)];

class Renaming {
  private readonly references: Reference[];
  private readonly oldNames: string[];
  private readonly spans: Spans;
  private readonly text: string;

  constructor(
    private readonly script: Script,
    oldPath: Reference,
    private readonly newPath: Reference,
  ) {
    this.references = referencesOf(script.body);
    this.oldNames = namesOf(oldPath);
    this.text = script.source.text!;
    this.spans = new Spans(this.text);
  }

  apply(mostLength: number): string {
    const edits: Edit[] = [];
    let length = this.text.length;
    for (const reference of this.references.filter((reference) => this.matches(reference))) {
      if (reference.owner === 'either')
        throw this.refusal(reference, `${quote(reference.root.name)} may be a local here, or the context's`);
      for (const { from, to, text } of this.editsOf(reference)) {
        edits.push({ from, to, text: inBackQuotes(text, reference.quoting, mostLength) });
        length += edits.at(-1)!.text.length - (to - from);
        if (length > mostLength) throw tooLong(mostLength);
      }
    }
    let [result, copied] = ['', 0];
    for (const { from, to, text } of edits.sort((a, b) => a.from - b.from || a.to - b.to)) {
      result += this.text.slice(copied, from) + text;
      copied = to;
    }
    return result + this.text.slice(copied);
  }

  /** A local may capture the new name, and `c ? a.b : f(x)` would be a namespace call without its `.b`. */
  verify(readRenamed: () => Script): void {
    let after: Reference[];
    try {
      after = referencesOf(readRenamed().body);
    } catch (thrown) {
      throw isSyntaxError(thrown) ? misuse(`cannot rename: the result would not compile: ${thrown.detail}`) : thrown;
    }
    const newNames = namesOf(this.newPath);
    this.references.forEach((old, index) => {
      const names = this.matches(old) ? [...newNames, ...namesOf(old).slice(this.oldNames.length)] : namesOf(old);
      const now = after.at(index);
      if (now === undefined || JSON.stringify(namesOf(now)) !== JSON.stringify(names))
        throw this.refusal(old, 'the new path would be read as something else here');
      if (now.owner !== old.owner) throw this.refusal(old, `a local named ${quote(now.root.name)} is in the way here`);
    });
  }

  private matches(reference: Reference): boolean {
    const names = namesOf(reference);
    return reference.owner !== 'local' && this.oldNames.every((name, index) => name === names[index]);
  }

  /** The steps that both paths start with stay. The others pair up from the end, and keep their spelling. */
  private editsOf(reference: Reference): Edit[] {
    const { root, accesses } = reference;
    const [olds, news] = [accesses.slice(0, this.oldNames.length - 1), this.newPath.accesses];
    let same = 0;
    while (same < Math.min(olds.length, news.length) && `${olds[same].key}` === `${news[same].key}`) same++;
    const surplus = olds.length - news.length;
    const [removed, added] = [
      olds.slice(same, same + Math.max(surplus, 0)),
      news.slice(same, same + Math.max(-surplus, 0)),
    ];
    // What forgave a null on the old way must do so on the new.
    const isSafe = olds.slice(same).some(({ step }) => step.isSafe);
    const { to } = this.spans.of(same === 0 ? root : olds[same - 1].step);
    const edits: Edit[] = [{ from: to, to, text: added.map((access) => printStep(access, isSafe)).join('') }];
    if (root.name !== this.newPath.root.name)
      edits.push({ ...this.spans.of(root), text: printName(this.newPath.root.name) });
    let end = to;
    for (const access of removed) {
      const edit = this.replace(reference, access, '');
      // A step on a line of its own takes the line with it.
      edits.push(this.text.slice(end, edit.from).trim() === '' ? { ...edit, from: end } : edit);
      end = edit.to;
    }
    const wasSafe = removed.some(({ step }) => step.isSafe);
    news.slice(same + added.length).forEach((access, index) => {
      const old = olds[same + removed.length + index];
      edits.push(...this.rekey(reference, old, access, old.step.isSafe || (index === 0 && wasSafe)));
    });
    return edits;
  }

  private rekey(reference: Reference, old: Access, { key, step }: Access, isSafe: boolean): Edit[] {
    // `a['1']` and `a['empty']` are not `a.1` and `a.empty`.
    const isIndex = old.step.type === 'index' || step.type === 'index';
    if (isSafe !== old.step.isSafe || (isIndex && old.step.type !== 'index'))
      return [
        this.replace(reference, old, printStep({ key, step: isIndex ? { ...step, type: 'index' } : step }, isSafe)),
      ];
    if (`${key}` === `${old.key}`) return [];
    const span = this.spans.of(ungrouped(old.step.key));
    const oldQuote = /^['"]/.exec(this.text[span.from])?.[0];
    const text = isIndex || oldQuote !== undefined ? printValue(key) : printKey(literalNode(key, 0));
    return [{ ...span, text: oldQuote === '"' && typeof key === 'string' ? JSON.stringify(key) : text }];
  }

  private replace(reference: Reference, { step }: Access, text: string): Edit {
    const [span, key] = [this.spans.of(step), this.spans.of(ungrouped(step.key))];
    if (/[/#]/.test(this.text.slice(span.from, key.from) + this.text.slice(key.to, span.to)))
      throw this.refusal(reference, 'a comment inside this path would be lost');
    return { ...span, text };
  }

  private refusal({ root }: Reference, reason: string): JexlException {
    return misuse(`cannot rename: ${reason}`, this.script.source.report(root.at));
  }
}

function printStep({ key, step }: Access, isSafe: boolean): string {
  const safety = isSafe ? '?' : '';
  return step.type === 'index' ? `${safety}[${printValue(key)}]` : `${safety}.${printKey(literalNode(key, 0))}`;
}

/** Each level of back quotes takes one level of escapes off. */
function inBackQuotes(text: string, levels: number, mostLength: number): string {
  for (let level = 0; level < levels && text.length <= mostLength; level++) text = text.replace(/[\\`]/g, '\\$&');
  return text;
}
