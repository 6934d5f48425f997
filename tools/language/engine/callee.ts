// A function, a method or a constructor, as its rows describe it.
import type { FunctionRow, Parameter } from '../../../runtime/library/method.js';
import type { Type as RowType } from '../../../runtime/library/types.js';
import { simpleName } from '../../../runtime/permissions/names.js';
import type { RuleFunction } from '../../../vm/rules/functions.js';
import { SchemaReader } from '../schema/reader.js';
import { spell } from '../types/spell.js';
import type { Type } from '../types/type.js';
import { helpOf } from './help.js';

export interface Overload {
  readonly row: FunctionRow;
  /** The class that has the row; empty for a function. */
  readonly owner: string;
  /** What the call's arguments must be. A function's receiver is among them, unless it is called as a method. */
  readonly parameters: readonly Parameter[];
  /** What the row's types take for the receiver: what stands before the dot, or else the first argument. */
  readonly isMethod: boolean;
}

/** The schemas of a host's function, which say more than its rows. */
export class Declaration {
  readonly description: string;
  readonly returns: Type;
  readonly parameters: ReadonlyMap<string, Type>;

  constructor({ description = '', returns, parameters = {} }: RuleFunction) {
    this.description = description;
    this.returns = new SchemaReader(returns).type;
    this.parameters = new Map(
      Object.entries(parameters).map(([name, schema]) => [name, new SchemaReader(schema).type]),
    );
  }
}

export class Callee {
  #signatures: string | undefined;
  #help: string | undefined;

  /** Without overloads, it is the host's, and may take and give anything. */
  constructor(
    readonly name: string,
    readonly overloads: readonly Overload[],
    readonly declaration?: Declaration,
  ) {}

  /** `round(number: number, digits?: integer): number`, one on each line. */
  get signatures(): string {
    const lines = (): string[] => this.overloads.map((overload) => this.signatureOf(overload));
    return (this.#signatures ??= [...new Set(lines())].join('\n') || `${this.name}(…)`);
  }

  get help(): string {
    const lines = (): string[] => this.overloads.flatMap(({ owner, row }) => helpOf(owner, this.name, row).split('\n'));
    return (this.#help ??= this.declaration?.description ?? [...new Set(lines())].join('\n'));
  }

  /** `round(number, digits?)` */
  usageOf({ parameters }: Overload): string {
    return `${this.name}(${parameters.map(spellName).join(', ')})`;
  }

  spellType({ name, type }: Parameter): string {
    const declared = this.declaration?.parameters.get(name);
    return declared === undefined ? spellRowType(type, []) : spell(declared);
  }

  private signatureOf({ row, owner, parameters }: Overload): string {
    const spelt = parameters.map((parameter) => `${spellName(parameter)}: ${this.spellType(parameter)}`);
    const gives = this.declaration === undefined ? spellRowType(row.gives, row.takes) : spell(this.declaration.returns);
    const signature = `${this.name}(${spelt.join(', ')}): ${gives}`;
    // Only rules have functions without a class, and they write callbacks as JavaScript does.
    return owner === '' ? signature.replaceAll(') -> ', ') => ') : signature;
  }
}

function spellName({ name, form }: Parameter): string {
  return form === 'rest' ? `...${name}` : form === 'optional' ? `${name}?` : name;
}

function spellRowType(type: RowType, takes: readonly Parameter[]): string {
  if (typeof type === 'string') return type;
  const inner = (part: RowType): string => spellRowType(part, takes);
  if ('class' in type) return type.class === 'java.util.Date' ? 'date' : simpleName(type.class);
  if ('either' in type) return [...new Set(type.either.map(inner))].join(' | ');
  if ('callback' in type) return `(${type.callback.map(inner).join(', ')}) -> ${inner(type.gives)}`;
  if ('argument' in type) return inner(takes[type.argument].type);
  const [[container, parts]] = Object.entries(type) as [string, RowType | RowType[]][];
  return `${container}<${[parts].flat().map(inner).join(', ')}>`;
}
