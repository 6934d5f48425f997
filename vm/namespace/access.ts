// `a.b` and `a[b]` where `a` came from a node: its children and exported methods come before the members of its data.
import type { Members } from '../../runtime/members/members.js';
import type { Operators, Run, Value } from '../../runtime/values/value.js';
import type { Environment, Execution } from '../machine/machine.js';
import { readBean, writeBean } from './bean.js';
import { assignChild, childOf, nameOf, originOf, valueOf } from './values.js';

/** One for each engine, since scripts that share an environment call each other within one run. */
const WITH_NODE_ACCESS = new WeakMap<Environment, Environment>();

/** An engine's environment for runs in a namespace. It follows the engine's setters. */
export function withNodeAccess(environment: Environment): Environment {
  if (!WITH_NODE_ACCESS.has(environment)) WITH_NODE_ACCESS.set(environment, addNodeAccess(environment));
  return WITH_NODE_ACCESS.get(environment)!;
}

function addNodeAccess(environment: Environment): Environment {
  const own = environment.operators;
  const operators: Operators = {
    ...own,
    propertyGet: orElse(readMember, own.propertyGet),
    arrayGet: orElse(readMember, own.arrayGet),
    propertySet: orElse(writeMember, own.propertySet),
    arraySet: orElse(writeMember, own.arraySet),
  };
  return Object.create(environment, { operators: { value: operators } }) as Environment;
}

type Hook<Args extends unknown[]> = (...args: Args) => Value | undefined;

function orElse<Args extends unknown[]>(first: Hook<Args>, second: Hook<Args> | undefined): Hook<Args> {
  if (second === undefined) return first;
  return (...args) => {
    const result = first(...args);
    return result === undefined ? second(...args) : result;
  };
}

function membersOf(run: Run): Members {
  return (run as Execution).environment.members;
}

function readMember(run: Run, owner: Value, key: Value): Value | undefined {
  const entry = originOf(run, owner);
  if (entry === undefined) return undefined;
  const child = childOf(run, entry, key);
  if (child !== undefined) return valueOf(run, child);
  return typeof key === 'string' && entry.exported?.has(key) ? readBean(run, membersOf(run), entry, key) : undefined;
}

function writeMember(run: Run, owner: Value, key: Value, value: Value): null | undefined {
  const entry = originOf(run, owner);
  const name = entry && nameOf(run, entry, key);
  if (entry === undefined || name === undefined) return undefined;
  if (entry.children.has(name) || entry.data === undefined || entry.data === null) {
    assignChild(run, entry, name, value);
    return null;
  }
  if (typeof key === 'string' && writeBean(run, membersOf(run), entry, key, value)) return null;
  // The engine's own write may give the bean a new property.
  if (entry.exported !== null) entry.clock.changes++;
  return undefined;
}
