// What names mean. As in JEXL, nothing is hoisted: a name is a local only from its declaration on.
import type { Features } from '../features.js';
import { type Declared, type Keyword, type Local, type Meaning, trimmed } from '../syntax/tree.js';

/** A declaration whose block is open. */
interface Sighting {
  readonly keyword: Keyword;
  /** Control cannot have got here without passing it. */
  isCertain: boolean;
}

/** One name in one function. All its declarations there share a register. */
interface Entry {
  readonly scope: Scope;
  /** That of a function around this one, which shows again when this one ends. */
  readonly hidden: Entry | undefined;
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

/** A local that copies one of the function around it. It is one object, since deep functions can have very many. */
interface Captured extends Local {
  readonly hidden: Captured | undefined;
  readonly isCertain: boolean;
  readonly isConstant: boolean;
}

const GLOBAL: Resolution = { meaning: 'global', local: null, isConstant: false };

/** The locals of one function, or of a script's top level. */
export class Scope {
  readonly locals: Local[] = [];
  /** The open functions share both tables, so that a global takes one look however deep it stands. */
  private readonly entries: Map<string, Entry | undefined>;
  private readonly captures: Map<string, Captured | undefined>;
  private readonly depth: number;
  /** The entries declared in open blocks, innermost last. */
  private readonly open: Entry[] = [];
  /** The indexes of those that are certain. */
  private readonly certain: number[] = [];

  constructor(
    readonly outer: Scope | null,
    private readonly features: Features,
    /** Told of each local that this function captures. */
    private readonly noteCapture?: () => void,
  ) {
    this.entries = outer?.entries ?? new Map<string, Entry>();
    this.captures = outer?.captures ?? new Map<string, Captured>();
    this.depth = outer === null ? 0 : outer.depth + 1;
  }

  /** Ends the function, and gives its locals. */
  close(): readonly Local[] {
    for (const { name } of this.locals) {
      const entry = this.entries.get(name);
      if (entry?.scope === this) this.entries.set(name, entry.hidden);
      const captured = this.captures.get(name);
      if (this.owns(captured)) this.captures.set(name, captured.hidden);
    }
    return trimmed(this.locals);
  }

  /** The keyword with which a visible local of this function was declared. */
  keywordOf(name: string): Keyword | undefined {
    return this.entryOf(name)?.sighting?.keyword;
  }

  /** Whether the name is a local of a function around this one, and not of this one. */
  isOuter(name: string): boolean {
    const entry = this.nearestEntry(name);
    return entry !== undefined && entry.scope !== this && entry.sighting !== null;
  }

  /** Each parameter has a register, even one whose name repeats. */
  addParameter(declared: Declared): void {
    const local = this.addLocal(declared.name);
    if (this.entryOf(declared.name) === undefined) this.addEntry(declared.name, local);
    this.beginDeclaration(declared, false);
    this.endDeclaration(declared);
  }

  beginDeclaration(declared: Declared, isFunction: boolean): void {
    const { name, keyword } = declared;
    let entry = this.entryOf(name);
    if (entry === undefined) {
      const inherited = keyword === 'var' ? this.inherit(name) : null;
      entry = this.addEntry(name, inherited ?? this.addLocal(name));
    }
    declared.local = entry.local;
    declared.mustReset = keyword === 'var' && entry.isLexical && entry.sighting === null;
    entry.pending = { declared, isFunction };
  }

  endDeclaration({ name, keyword }: Declared): void {
    const entry = this.entryOf(name)!;
    entry.pending = null;
    entry.isRevived = false;
    entry.local.writes++;
    if (keyword === 'var') entry.hasBeenVar = true;
    else entry.isLexical = true;
    if (entry.sighting !== null) return;
    entry.sighting = { keyword, isCertain: true };
    this.certain.push(this.open.push(entry) - 1);
  }

  /** Where a block starts, for `closeBlock` and `doubt`. */
  get mark(): number {
    return this.open.length;
  }

  closeBlock(mark: number): void {
    this.doubt(mark);
    while (this.open.length > mark) this.open.pop()!.sighting = null;
  }

  /** Control may come here without having passed the declarations since `mark`. */
  doubt(mark: number): void {
    const { certain, open } = this;
    while (certain.length > 0 && certain[certain.length - 1] >= mark) open[certain.pop()!].sighting!.isCertain = false;
  }

  resolve(name: string): Resolution {
    const entry = this.entryOf(name);
    if (entry === undefined) return this.capture(name) ?? GLOBAL;
    const { local, sighting, pending } = entry;
    if (sighting !== null) {
      const isConstant = sighting.keyword === 'const' || sighting.keyword === 'function';
      return resolution(sighting.isCertain ? 'local' : 'uncertain', local, isConstant);
    }
    if (local.original !== null) return this.capture(name)!;
    if (pending?.declared.keyword === 'var' || (pending !== null && entry.hasBeenVar))
      return resolution('uncertain', local);
    if (pending === null && !entry.isLexical) return resolution(entry.isRevived ? 'revived' : 'shaded', local);
    return this.capture(name) ?? resolution(pending === null ? 'ended' : 'unborn', local);
  }

  revive(name: string): void {
    this.entryOf(name)!.isRevived = true;
  }

  /** A `var` that repeats an outer local is its capture. It must not change a shared one that is constant or lexical. */
  private inherit(name: string): Local | null {
    const captured = this.capture(name);
    if (captured === undefined) return null;
    const { referenceCapture, lexical } = this.features;
    return referenceCapture && (lexical || captured.isConstant) ? null : captured.local;
  }

  /** This function's copy of a local of the functions around it. An inner function asks only while it has no copy. */
  private capture(name: string): Resolution | undefined {
    const known = this.captures.get(name);
    const captured = this.owns(known) ? known : this.addCapture(name);
    return captured && resolution(captured.isCertain ? 'local' : 'uncertain', captured, captured.isConstant);
  }

  private addCapture(name: string): Captured | undefined {
    if (this.outer?.nearestEntry(name) === undefined) return undefined;
    const { meaning, local, isConstant } = this.outer.lend(name);
    this.noteCapture?.();
    const original = meaning === 'ended' ? null : local;
    if (original !== null) original.isCaptured = true;
    const captured = {
      name,
      register: this.locals.length,
      isCaptured: false,
      startsUnset: false,
      original,
      writes: 0,
      hidden: this.captures.get(name),
      isCertain: meaning === 'local',
      isConstant,
    };
    this.locals.push(captured);
    this.captures.set(name, captured);
    return captured;
  }

  private owns(captured: Captured | undefined): captured is Captured {
    return captured !== undefined && this.locals[captured.register] === captured;
  }

  /** What an inner function finds under `name`. Unlike this one, it sees a local that is still being initialized. */
  private lend(name: string): Resolution {
    const entry = this.entryOf(name);
    if (!entry?.pending || entry.sighting !== null) return this.resolve(name);
    const { declared, isFunction } = entry.pending;
    declared.mustReset ||= !isFunction && declared.keyword !== 'var';
    return resolution(
      isFunction ? 'local' : 'uncertain',
      entry.local,
      declared.keyword === 'const' || declared.keyword === 'function',
    );
  }

  private addLocal(name: string): Local {
    const local = {
      name,
      register: this.locals.length,
      isCaptured: false,
      startsUnset: false,
      original: null,
      writes: 0,
    };
    this.locals.push(local);
    return local;
  }

  private addEntry(name: string, local: Local): Entry {
    const entry = {
      scope: this,
      hidden: this.entries.get(name),
      local,
      sighting: null,
      isLexical: false,
      hasBeenVar: false,
      isRevived: false,
      pending: null,
    };
    this.entries.set(name, entry);
    return entry;
  }

  private entryOf(name: string): Entry | undefined {
    const entry = this.nearestEntry(name);
    return entry?.scope === this ? entry : undefined;
  }

  /** Of this function, or else of the nearest one around it that has the name. */
  private nearestEntry(name: string): Entry | undefined {
    let entry = this.entries.get(name);
    while (entry !== undefined && entry.scope.depth > this.depth) entry = entry.hidden;
    return entry;
  }
}

function resolution(meaning: Meaning, local: Local, isConstant = false): Resolution {
  if (meaning === 'uncertain' || meaning === 'shaded' || meaning === 'revived') local.startsUnset = true;
  return { meaning, local, isConstant };
}
