// The rules of JexlPermissions:
//   rule  = name '.*' | sign? name '{' (rule | name '()'? ';')* '}'
//   sign  = '+' | '-'
import { misuse } from '../errors/exception.js';
import { quote } from '../errors/wording.js';
import { type Lineage, simpleName } from './names.js';

export interface Rule {
  /** A class itself, or the name of a class or a package. */
  readonly target: string | object;
  readonly allows: boolean;
  /** Empty for a rule about the whole class. */
  readonly members: ReadonlySet<string>;
}

/** Closes a world: it denies every class that no other rule has allowed. */
export const DENY_THE_REST: Rule = { target: {}, allows: false, members: new Set() };

const TOKEN = /#.*|[\p{ID_Start}_$][\p{ID_Continue}$]*(?:\.[\p{ID_Start}_$][\p{ID_Continue}$]*)*|\.\*|\S/gu;
const NAME = /^[\p{ID_Start}_$]/u;

export function parseRules(text: string): Rule[] {
  return new RuleReader(text).readAll();
}

class RuleReader {
  private readonly tokens: RegExpExecArray[];
  private readonly rules: Rule[] = [];
  private index = 0;

  constructor(private readonly text: string) {
    this.tokens = [...text.matchAll(TOKEN)].filter(([token]) => !token.startsWith('#'));
  }

  readAll(): Rule[] {
    while (this.peek() !== undefined) this.readRule('', false);
    return this.rules;
  }

  private readRule(prefix: string, outerAllows: boolean): void {
    const allows = this.take('+') || (!this.take('-') && outerAllows);
    const isDenial = this.peek(-1) === '-';
    const target = prefix + this.readName('the name of a class or package');
    const members = new Set<string>();
    if (!isDenial && this.take('.*')) {
      this.rules.push({ target, allows: true, members });
      return;
    }
    this.expect('{');
    const rulesBefore = this.rules.length;
    while (!this.take('}')) {
      if (this.peek() === '+' || this.peek() === '-' || this.peek(1) === '{') this.readRule(`${target}.`, allows);
      else members.add(this.readMember());
    }
    if (members.size > 0 || this.rules.length === rulesBefore) this.rules.push({ target, allows, members });
  }

  private readMember(): string {
    if (this.peek()?.includes('.')) this.fail('the name of a member, without dots');
    const name = this.readName("the name of a member, or '}'");
    if (this.take('(')) this.expect(')');
    this.expect(';');
    return name;
  }

  private readName(expected: string): string {
    if (!NAME.test(this.peek() ?? '')) this.fail(expected);
    return this.tokens[this.index++][0];
  }

  private peek(offset = 0): string | undefined {
    return this.tokens[this.index + offset]?.[0];
  }

  private take(token: string): boolean {
    if (this.peek() !== token) return false;
    this.index++;
    return true;
  }

  private expect(token: string): void {
    if (!this.take(token)) this.fail(quote(token));
  }

  private fail(expected: string): never {
    const found = this.peek();
    const lines = this.text.slice(0, this.tokens[this.index]?.index).split('\n');
    const place = `${lines.length}:${lines[lines.length - 1].length + 1}`;
    throw misuse(
      `in the permission rule ${quote(this.text)}, at ${place}: ` +
        `expected ${expected}, but found ${found === undefined ? 'the end' : quote(found)}`,
    );
  }
}

/** The rules about a lineage: those of nearer classes first; among them, those by class; then the later ones. */
export function rulesFor(rules: readonly Rule[], lineage: Lineage): Rule[] {
  const found = lineage.flatMap((type) => rules.filter((rule) => names(rule, type)).reverse());
  return rules[0] === DENY_THE_REST ? [...found, DENY_THE_REST] : found;
}

function names({ target, allows, members }: Rule, className: string | object): boolean {
  if (typeof target !== 'string' || typeof className !== 'string') return target === className;
  if (className === target || (members.size === 0 && className.startsWith(`${target}.`))) return true;
  // A JavaScript class does not know its package, and a denial must not miss it for that.
  return !allows && className === simpleName(target);
}

/** Whether `rules` allow a member that goes by any of `spellings`; undefined if they leave that to the preset. */
export function verdict(rules: readonly Rule[], spellings: readonly string[]): boolean | undefined {
  let isOpened = false;
  for (const { allows, members } of rules) {
    if (spellings.some((name) => members.has(name))) return allows;
    if (members.size === 0 && allows) isOpened = true;
    else if ((members.size === 0 || allows) && !isOpened) {
      // A list of allowed members shuts out the rest, but several such lists add up.
      return allows && rules.some((rule) => rule.allows && spellings.some((name) => rule.members.has(name)));
    }
  }
  return undefined;
}
