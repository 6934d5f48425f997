// What a node is to a script: its data itself, so that operators and methods work as on any value; or, if it has none,
// a map of its children.
import { Bytes } from '../../runtime/budget/budget.js';
import { JexlMap } from '../../runtime/collections/keyed.js';
import { Fault } from '../../runtime/errors/fault.js';
import { quote } from '../../runtime/errors/wording.js';
import { Handle } from '../../runtime/host/handle.js';
import { READ_ONLY } from '../../runtime/host/ownership.js';
import type { Run, Table, Value } from '../../runtime/values/value.js';
import { dataOf } from './bean.js';
import { type Entry, flawOf } from './entry.js';

const NODE_BYTES = Bytes.Table + Bytes.List + Bytes.Entry;
const NODE_STEPS = 40;

/** The node from which a run last had each value. Through it `a.b` finds a child of a node that also has data. */
class Origins {
  readonly entries = new Map<Value, Entry>();
}

export function originOf(run: Run, value: Value): Entry | undefined {
  if (value instanceof Folder) return value.entry;
  const { entries } = run.local(Origins);
  if (typeof value === 'string') run.lookUp(value, entries.size);
  return entries.get(value);
}

export function valueOf(run: Run, entry: Entry): Value {
  run.charge(4);
  const isFolder = entry.data === undefined || (entry.data === null && entry.children.size > 0);
  if (isFolder) return run.fromHost(entry.face);
  const value = dataOf(run, entry);
  const { entries } = run.local(Origins);
  if (typeof value === 'string') run.lookUp(value, entries.size);
  if (entry.exported !== null || entry.children.size > 0) {
    if (!entries.has(value)) run.allocate(Bytes.Entry);
    entries.set(value, entry);
  } else if (typeof value !== 'object') {
    // Two nodes may hold the same number, and only one of them have children.
    entries.delete(value);
  }
  return value;
}

/** Gives a child that value, and makes the child if there is none. */
export function assignChild(run: Run, parent: Entry, name: string, value: Value): void {
  checkWritable(run, name);
  run.lookUp(name, parent.children.size);
  let child = parent.children.get(name);
  if (child === undefined) {
    const flaw = flawOf(name);
    if (flaw !== undefined) throw new Fault('variable', flaw, { variable: name });
    run.allocate(NODE_BYTES);
    run.charge(NODE_STEPS);
    run.noteKey(name);
    child = parent.add(name, { data: null, exported: null });
  }
  assignData(run, child, value);
}

export function assignData(run: Run, entry: Entry, value: Value): void {
  checkWritable(run, entry.name);
  entry.replaceData(run.write(entry, 'data', value));
}

function checkWritable(run: Run, name: string): void {
  if (run.settings.readOnly) throw new Fault('property', `cannot set ${quote(name)}: ${READ_ONLY}`, { property: name });
}

/** A node's children as a map that its methods cannot change. */
class Folder extends JexlMap {
  constructor(private readonly findEntry: () => Entry) {
    super(new Children(findEntry), true);
  }

  get entry(): Entry {
    return this.findEntry();
  }

  override toHost(): unknown {
    return this.entry.face;
  }
}

class Children implements Table {
  readonly host = null;

  constructor(private readonly findEntry: () => Entry) {}

  size(): number {
    return this.findEntry().children.size;
  }

  isEmpty(): boolean {
    return this.size() === 0;
  }

  get(run: Run, key: Value): Value | undefined {
    const child = childOf(run, this.findEntry(), key);
    return child && valueOf(run, child);
  }

  keys(): Iterator<Value> {
    return this.findEntry().children.keys();
  }
}

/** `a.1` has an integer for its key. */
export function nameOf(run: Run, entry: Entry, key: Value): string | undefined {
  if (typeof key === 'string') run.lookUp(key, entry.children.size);
  return typeof key === 'string' || typeof key === 'number' ? String(key) : undefined;
}

export function childOf(run: Run, entry: Entry, key: Value): Entry | undefined {
  const name = nameOf(run, entry, key);
  return name === undefined ? undefined : entry.children.get(name);
}

/** The base of PathNode. As a handle, a node that the host gives to a script is a folder there, without its methods. */
export class NodeHandle extends Handle {
  readonly #isNode = true;

  /** Unlike `instanceof`, it asks a Proxy nothing. */
  static is(value: unknown): boolean {
    return typeof value === 'object' && value !== null && #isNode in value && value.#isNode;
  }

  constructor(findEntry: () => Entry) {
    super(new Folder(findEntry));
  }
}
