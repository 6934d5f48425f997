import { checkArgument, STRING } from '../../runtime/errors/check-options.js';
import { misuse } from '../../runtime/errors/exception.js';
import { quote } from '../../runtime/errors/wording.js';

/** What a node holds. */
export interface Content {
  /** Undefined in a folder. */
  readonly data: unknown;
  /** The methods that read as properties; null unless the data is a bean. */
  readonly exported: ReadonlySet<string> | null;
}

const RESERVED = /^\.{0,2}$|[/*?]/;

/** Why no node can have this name, if that is so. */
export function flawOf(name: string): string | undefined {
  if (!RESERVED.test(name)) return undefined;
  return `${quote(name)} cannot name a node: a name is not empty, '.' or '..', and has no '/', '*' or '?'`;
}

/** A node as the engine sees it. The host holds a PathNode in its place. */
export class Entry {
  parent: Entry | null = null;
  readonly children = new Map<string, Entry>();
  data: unknown;
  readonly exported: ReadonlySet<string> | null;
  /** Shared by a whole tree. It counts the changes that may give a name another meaning. */
  clock = { changes: 0 };
  private knownFace: object | null = null;

  constructor(
    readonly name: string,
    { data, exported }: Content,
    private readonly newFace: (entry: Entry) => object,
    face?: object,
  ) {
    checkArgument("a node's name", name, STRING);
    const flaw = flawOf(name);
    if (flaw !== undefined) throw misuse(flaw);
    this.data = data;
    this.exported = exported;
    this.knownFace = face ?? null;
  }

  /** Its PathNode, which is made when the host first meets it. */
  get face(): object {
    return (this.knownFace ??= this.newFace(this));
  }

  get root(): Entry {
    return this.lineage[0];
  }

  /** From the root down to here. */
  get lineage(): Entry[] {
    const entries: Entry[] = [this];
    for (let entry = this.parent; entry !== null; entry = entry.parent) entries.push(entry);
    return entries.reverse();
  }

  get path(): string {
    return this.lineage.map(({ name }) => name).join('/');
  }

  add(name: string, content: Content): Entry {
    const child = new Entry(name, content, this.newFace);
    if (this.children.has(name) || this.exported?.has(name))
      throw misuse(`the node ${quote(this.path)} already has a member ${quote(name)}`);
    child.parent = this;
    child.clock = this.clock;
    this.children.set(name, child);
    this.clock.changes++;
    return child;
  }

  detach(): void {
    this.parent?.children.delete(this.name);
    this.parent = null;
    this.clock.changes++;
  }

  replaceData(data: unknown): void {
    this.data = data;
    if (this.exported !== null) this.clock.changes++;
  }

  /** The nodes below it, level by level. */
  *descendants(): Generator<Entry> {
    const queue: Entry[] = [this];
    for (const entry of queue) {
      for (const child of entry.children.values()) {
        yield child;
        queue.push(child);
      }
    }
  }
}
