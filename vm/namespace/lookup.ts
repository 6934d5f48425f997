// Short names. The nearest wins, counting the edges of the tree; a bean's properties lie as far as its children.
import { Bytes } from '../../runtime/budget/budget.js';
import type { Variables } from '../../runtime/context/variables.js';
import { Fault } from '../../runtime/errors/fault.js';
import { alternatives, printable, quote } from '../../runtime/errors/wording.js';
import type { Members } from '../../runtime/members/members.js';
import type { Run, Value } from '../../runtime/values/value.js';
import { dataOf, readBean, writeBean } from './bean.js';
import type { Entry } from './entry.js';
import { assignChild, assignData, valueOf } from './values.js';

const STEPS_PER_NODE = 2;
const STEPS_PER_NAME = 12;
const MOST_PATHS_SHOWN = 4;

/** A node, or else a property of its bean. */
export interface Place {
  readonly entry: Entry;
  readonly isProperty: boolean;
}

/** The nodes at each distance from `scope`. */
function* rings(run: Run, scope: Entry): Generator<Entry[]> {
  let [ring, ancestor, below]: [Entry[], Entry | null, Entry | null] = [[scope], scope, null];
  while (ring.length > 0) {
    yield ring;
    const next: Entry[] = [];
    for (const { children } of ring) {
      run.charge(children.size * STEPS_PER_NODE);
      for (const child of children.values()) if (child !== below) next.push(child);
    }
    [below, ancestor] = [ancestor, ancestor?.parent ?? null];
    if (ancestor !== null) next.push(ancestor);
    run.charge(STEPS_PER_NODE);
    ring = next;
  }
}

/** `hasProperty` is asked of beans. Two places that are equally near are a fault. */
export function locate(run: Run, scope: Entry, name: string, hasProperty: (bean: Entry) => boolean): Place | null {
  run.scan(name);
  run.charge(STEPS_PER_NAME);
  if (scope.name === name) return { entry: scope, isProperty: false };
  let ancestor = scope.parent;
  for (const ring of rings(run, scope)) {
    const places: Place[] = ancestor?.name === name ? [{ entry: ancestor, isProperty: false }] : [];
    for (const entry of ring) {
      run.lookUp(name, entry.children.size);
      const child = entry.children.get(name);
      if (child !== undefined) places.push({ entry: child, isProperty: false });
      else if (entry.exported !== null && hasProperty(entry)) places.push({ entry, isProperty: true });
    }
    if (places.length > 1) throw ambiguity(run, name, places);
    if (places.length === 1) return places[0];
    ancestor = ancestor?.parent ?? null;
  }
  return null;
}

function ambiguity(run: Run, name: string, places: readonly Place[]): Fault {
  const paths = places.slice(0, MOST_PATHS_SHOWN).map(({ entry, isProperty }) => {
    const { path } = entry;
    run.charge(path.length);
    return isProperty ? `${path}/${name}` : path;
  });
  return new Fault('variable', describeTie(name, paths, places.length), { variable: name });
}

export function describeTie(name: string, paths: readonly string[], count = paths.length): string {
  const shown = paths.slice(0, MOST_PATHS_SHOWN).map((path) => `'${printable(path)}'`);
  if (count > shown.length) shown.push(`${count - shown.length} more`);
  return `the name ${quote(name)} is ambiguous: it may be ${alternatives(shown)}`;
}

/** A tree as the variables of one run, which searches for a name once unless the tree changes. */
export class TreeVariables implements Variables {
  private readonly places = new Map<string, Place | null>();
  private changes = -1;

  constructor(
    private readonly scope: Entry,
    private readonly members: Members,
  ) {}

  read(run: Run, name: string): Value | undefined {
    // A search has to read a property to find it, and must not run its getter a second time.
    let found: Value | undefined;
    const place = this.find(run, name, (value) => (found = value));
    if (place === null || found !== undefined) return found;
    return place.isProperty ? readBean(run, this.members, place.entry, name) : valueOf(run, place.entry);
  }

  write(run: Run, name: string, value: Value): void {
    const place = this.find(run, name);
    if (place !== null && !place.isProperty) assignData(run, place.entry, value);
    else if (place === null || !writeBean(run, this.members, place.entry, name, value))
      assignChild(run, this.scope, name, value);
  }

  /** Those that occur once, since any other may be ambiguous. Reading them afterwards needs no search. */
  names(run: Run): Iterable<string> {
    const unique = new Map<string, Place | null>();
    function note(name: string, entry: Entry, isProperty: boolean): void {
      run.charge(STEPS_PER_NAME);
      unique.set(name, unique.has(name) ? null : { entry, isProperty });
    }
    for (const ring of rings(run, this.scope)) {
      for (const entry of ring) {
        note(entry.name, entry, false);
        const properties = entry.exported && [...entry.exported, ...this.members.names(run, dataOf(run, entry))];
        for (const name of new Set(properties)) note(name, entry, true);
      }
    }
    const places = this.currentPlaces();
    for (const [name, place] of unique) {
      if (place === null) unique.delete(name);
      else if (!places.has(name)) places.set(name, place);
    }
    return unique.keys();
  }

  private currentPlaces(): Map<string, Place | null> {
    const { changes } = this.scope.clock;
    if (this.changes !== changes) this.places.clear();
    this.changes = changes;
    return this.places;
  }

  private find(run: Run, name: string, onRead?: (value: Value) => void): Place | null {
    const places = this.currentPlaces();
    run.charge(2);
    run.lookUp(name, places.size);
    let place = places.get(name);
    if (place === undefined) {
      place = locate(run, this.scope, name, (bean) => {
        const value = readBean(run, this.members, bean, name);
        if (value !== undefined) onRead?.(value);
        return value !== undefined;
      });
      run.allocate(Bytes.Entry);
      places.set(name, place);
    }
    return place;
  }
}
