// What names mean. As in JEXL, nothing is hoisted: a name is a local only from its declaration on.
import { type Declared, type Keyword, type Local, type Meaning, trimmed } from '../syntax/tree.js';
import type { Features } from './features.js';

/** A declaration whose block is open. */
interface Sighting {
  readonly keyword: Keyword;
  /** Control cannot have got here without passing it. */
  isCertain: boolean;
}

/** One name in one function. All its declarations there share a register. */
interface Entry {
  local: Local;
  sighting: Sighting | null;
  /** Declared with `let`, `const` or `function` somewhere, so that it does not outlive its block. */
  isLexical: boolean;
  hasBeenVar: boolean;
  isRevived: boolean;
  /** The declaration whose initializer is being read. */
  pending: { readonly declared: Declared; readonly isFunction: boolean } | null;
}

export interface Resolution {
  readonly meaning: Meaning;
  readonly local: Local | null;
  readonly isConstant: boolean;
}

const GLOBAL: Resolution = { meaning: 'global', local: null, isConstant: false };

/** The locals of one function, or of a script's top level. */
export class Scope {
  readonly locals: Local[] = [];
  private readonly entries = new Map<string, Entry>();
  private readonly captures = new Map<string, Resolution>();
  /** The entries declared in open blocks, innermost last. */
  private readonly open: Entry[] = [];
  /** For each name, how many of the open functions declare it. It spares a global a search through all of them. */
  private readonly declarers: Map<string, number>;

  constructor(
    readonly outer: Scope | null,
    private readonly features: Features,
    /** Told of each local that this function captures. */
    private readonly noteCapture?: () => void,
  ) {
    this.declarers = outer?.declarers ?? new Map<string, number>();
  }

  /** Ends the function, and gives its locals. */
  close(): readonly Local[] {
    for (const name of this.entries.keys()) this.declarers.set(name, this.declarers.get(name)! - 1);
    return trimmed(this.locals);
  }

  /** The keyword with which a visible local of this function was declared. */
  keywordOf(name: string): Keyword | undefined {
    return this.entries.get(name)?.sighting?.keyword;
  }

  /** Whether the name is a local of a function around this one, and not of this one. */
  isOuter(name: string): boolean {
    const { outer } = this;
    if (outer === null || !this.declarers.get(name) || this.entries.has(name)) return false;
    return outer.keywordOf(name) !== undefined || outer.isOuter(name);
  }

  /** Each parameter has a register, even one whose name repeats. */
  addParameter(declared: Declared): void {
    const local = this.addLocal(declared.name, null);
    if (!this.entries.has(declared.name)) this.addEntry(declared.name, local);
    this.beginDeclaration(declared, false);
    this.endDeclaration(declared, true);
  }

  beginDeclaration(declared: Declared, isFunction: boolean): void {
    const { name, keyword } = declared;
    let entry = this.entries.get(name);
    if (entry === undefined) {
      const inherited = keyword === 'var' ? this.inherit(name) : null;
      entry = this.addEntry(name, inherited ?? this.addLocal(name, null));
    }
    declared.local = entry.local;
    declared.mustReset = keyword === 'var' && entry.isLexical && entry.sighting === null;
    entry.pending = { declared, isFunction };
  }

  endDeclaration({ name, keyword }: Declared, isCertain: boolean): void {
    const entry = this.entries.get(name)!;
    entry.pending = null;
    entry.isRevived = false;
    entry.local.writes++;
    if (keyword === 'var') entry.hasBeenVar = true;
    else entry.isLexical = true;
    if (entry.sighting !== null) return;
    entry.sighting = { keyword, isCertain };
    this.open.push(entry);
  }

  /** Where a block starts, for `closeBlock` and `doubt`. */
  get mark(): number {
    return this.open.length;
  }

  closeBlock(mark: number): void {
    while (this.open.length > mark) this.open.pop()!.sighting = null;
  }

  /** Control may come here without having passed the declarations since `mark`. */
  doubt(mark: number): void {
    for (let i = mark; i < this.open.length; i++) this.open[i].sighting!.isCertain = false;
  }

  resolve(name: string): Resolution {
    const entry = this.entries.get(name);
    if (entry === undefined) return this.capture(name) ?? GLOBAL;
    const { local, sighting, pending } = entry;
    if (sighting !== null) {
      const isConstant = sighting.keyword === 'const' || sighting.keyword === 'function';
      return resolution(sighting.isCertain ? 'local' : 'uncertain', local, isConstant);
    }
    if (local.original !== null) return this.captures.get(name)!;
    if (pending?.declared.keyword === 'var' || (pending !== null && entry.hasBeenVar))
      return resolution('uncertain', local);
    if (pending === null && !entry.isLexical) return resolution(entry.isRevived ? 'revived' : 'shaded', local);
    return this.capture(name) ?? resolution(pending === null ? 'ended' : 'unborn', local);
  }

  revive(name: string): void {
    this.entries.get(name)!.isRevived = true;
  }

  /** A `var` that repeats an outer local is its capture. It must not change a shared one that is constant or lexical. */
  private inherit(name: string): Local | null {
    const captured = this.capture(name);
    if (captured === undefined) return null;
    const { referenceCapture, lexical } = this.features;
    return referenceCapture && (lexical || captured.isConstant) ? null : captured.local;
  }

  /** This function's copy of a local of the functions around it. */
  private capture(name: string): Resolution | undefined {
    if (this.outer === null || !this.declarers.get(name)) return undefined;
    let captured = this.captures.get(name);
    if (captured !== undefined) return captured;
    const lent = this.outer.lend(name);
    if (lent.local === null) return undefined;
    this.noteCapture?.();
    const original = lent.meaning === 'ended' ? null : lent.local;
    if (original !== null) original.isCaptured = true;
    captured = resolution(
      lent.meaning === 'local' ? 'local' : 'uncertain',
      this.addLocal(name, original),
      lent.isConstant,
    );
    this.captures.set(name, captured);
    return captured;
  }

  /** What an inner function finds under `name`. Unlike this one, it sees a local that is still being initialized. */
  private lend(name: string): Resolution {
    const entry = this.entries.get(name);
    if (!entry?.pending || entry.sighting !== null) return this.resolve(name);
    const { declared, isFunction } = entry.pending;
    declared.mustReset ||= !isFunction && declared.keyword !== 'var';
    return resolution(
      isFunction ? 'local' : 'uncertain',
      entry.local,
      declared.keyword === 'const' || declared.keyword === 'function',
    );
  }

  private addLocal(name: string, original: Local | null): Local {
    const local = { name, register: this.locals.length, isCaptured: false, startsUnset: false, original, writes: 0 };
    this.locals.push(local);
    return local;
  }

  private addEntry(name: string, local: Local): Entry {
    const entry = { local, sighting: null, isLexical: false, hasBeenVar: false, isRevived: false, pending: null };
    this.entries.set(name, entry);
    this.declarers.set(name, (this.declarers.get(name) ?? 0) + 1);
    return entry;
  }
}

function resolution(meaning: Meaning, local: Local, isConstant = false): Resolution {
  if (meaning === 'uncertain' || meaning === 'shaded' || meaning === 'revived') local.startsUnset = true;
  return { meaning, local, isConstant };
}
