import { isForbiddenName, type Lineage, propertiesOf, simpleName } from './names.js';
import { type JexlPermissions, Reach } from './permissions.js';
import { type Rule, rulesFor, verdict } from './rules.js';
import type { JexlSandbox, SandboxAction, SandboxPermissions } from './sandbox.js';

/** An engine's permissions and its own copy of the sandbox. */
export interface Policy {
  readonly permissions: JexlPermissions;
  readonly sandbox: JexlSandbox | undefined;
}

/** What a policy says about the members of one class. `isOpen` is whether the preset shows the member's declarer. */
export class Guard {
  /** Whether a rule denies the class as a whole. */
  readonly isDenied: boolean;
  private readonly constructorVerdict: boolean | undefined;
  private readonly rules: readonly Rule[];
  private readonly entries: readonly SandboxPermissions[];
  /** The same without those of superclasses that are not inherited. */
  private readonly granting: readonly SandboxPermissions[];

  constructor(
    private readonly policy: Policy,
    readonly lineage: Lineage,
  ) {
    this.rules = rulesFor(policy.permissions.rules, lineage);
    this.entries = lineage.flatMap((type) => policy.sandbox?.classes.get(type) ?? []);
    // Each class of the host's stands before its names, so the second object is where the superclasses start.
    const ancestry =
      typeof lineage[0] === 'string' ? -1 : lineage.findIndex((type, i) => i > 0 && typeof type !== 'string');
    const own = (ancestry < 0 ? lineage : lineage.slice(0, ancestry)).map((type) => policy.sandbox?.classes.get(type));
    this.granting = this.entries.filter((entry) => entry.isInherited || own.includes(entry));
    this.isDenied = this.rules.find(({ members }) => members.size === 0)?.allows === false;
    const names = lineage.filter((name) => typeof name === 'string');
    this.constructorVerdict = verdict(this.rules, ['constructor', ...names.map(simpleName)]);
  }

  /** Whether the sandbox has a say about this class. */
  get isSandboxed(): boolean {
    return this.entries.length > 0 || this.policy.sandbox?.allowByDefault === false;
  }

  admitsField(name: string, isOpen: boolean): boolean {
    return this.admits([name], isOpen);
  }

  /** A bean method and its property are one member: naming either in a denial denies both. */
  admitsMethod(name: string, isOpen: boolean): boolean {
    const properties = propertiesOf(name);
    const action = name.startsWith('set') ? 'write' : 'read';
    return (
      this.admits([name, ...properties], isOpen) &&
      !this.blocks('execute', name) &&
      !properties.some((property) => this.blocks(action, property))
    );
  }

  admitsConstructor(isOpen: boolean): boolean {
    return (this.constructorVerdict ?? isOpen) && this.translate('execute', '') !== undefined;
  }

  /** For a collection, only lists that name its class count: a sandbox's default does not stop loops. */
  admitsIteration(isOpen: boolean, isCollection: boolean): boolean {
    const isExempt = isCollection && this.entries.length === 0;
    return this.admits(['iterator'], isOpen) && (isExempt || this.translate('execute', 'iterator') !== undefined);
  }

  /** Whether a rule denies the name, whatever the preset. */
  denies(name: string): boolean {
    return isForbiddenName(name) || verdict(this.rules, [name, ...propertiesOf(name)]) === false;
  }

  /** Whether a rule or the sandbox stands in the way of the name. */
  refuses(action: SandboxAction, name: string): boolean {
    return this.denies(name) || this.translate(action, name) === undefined;
  }

  /** The keys of a map are data, whatever they spell, so only a rule hides one. */
  deniesKey(name: string | null): boolean {
    return name === null ? this.isDenied : verdict(this.rules, [name]) === false;
  }

  /** The member that the sandbox lets a script reach by `name`, if any. A null name is on no list. */
  translate<Name extends string | null>(action: SandboxAction, name: Name): Name | string | undefined {
    const { entries, granting } = this;
    const isGranted = granting.length === entries.length || this.translateBy(granting, action, name) !== undefined;
    return isGranted ? this.translateBy(entries, action, name) : undefined;
  }

  private translateBy<Name extends string | null>(
    entries: readonly SandboxPermissions[],
    action: SandboxAction,
    name: Name,
  ): Name | string | undefined {
    if (entries.length === 0) return this.policy.sandbox?.allowByDefault === false ? undefined : name;
    let isShut = false;
    let isOpened = false;
    for (const { lists } of entries) {
      const { allows, members } = lists[action];
      const member = name === null ? undefined : members.get(name);
      if (member !== undefined) return allows ? member : undefined;
      if (members.size === 0 && allows) isOpened = true;
      else if (members.size === 0 && !isOpened) return undefined;
      else if (allows && !isOpened) isShut = true;
    }
    return isShut ? undefined : name;
  }

  /** Whether the nearest list that has the name is a block list. */
  private blocks(action: SandboxAction, name: string): boolean {
    return this.entries.find(({ lists }) => lists[action].members.has(name))?.lists[action].allows === false;
  }

  private admits(spellings: readonly string[], isOpen: boolean): boolean {
    if (isForbiddenName(spellings[0])) return false;
    const isHidden = this.policy.permissions.reach !== Reach.Platform && spellings.some((name) => name[0] === '_');
    return verdict(this.rules, spellings) ?? (isOpen && !isHidden);
  }
}

/** Whether a `+Name {}` rule opens a class that goes by these names. */
export function isOpenedByRule({ rules }: JexlPermissions, names: Lineage): boolean {
  return rulesFor(rules, names).some(({ allows, members }) => allows && members.size === 0);
}
