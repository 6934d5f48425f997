import { BOOLEAN, checkArgument, either, FUNCTION, OBJECT, STRING } from '../errors/check-options.js';
import { misuse } from '../errors/exception.js';
import { quote } from '../errors/wording.js';

export type SandboxAction = 'read' | 'write' | 'execute';

/**
 * A class, the name of one (`'Account'`, `'java.lang.String'`), or an object registered as a namespace. `Object`
 * stands for maps and plain objects, `Array` for lists, and `String`, `Number` and `Set` for those values.
 */
export type SandboxTarget = string | object;

/** The names that a sandbox allows, or blocks, for one action. A list that names nothing covers every name. */
class SandboxNames {
  /** @internal What scripts write → the member that it means. */
  readonly members = new Map<string, string>();

  /** @internal */
  constructor(
    /** Whether this is an allow list. */
    readonly allows: boolean,
  ) {}

  /** Adds names to the list. */
  add(...names: string[]): this {
    for (const name of names) {
      checkArgument("a member's name", name, STRING);
      this.members.set(name, name);
    }
    return this;
  }

  /** Allows the member `name` under the name `alias`. */
  alias(name: string, alias: string): this {
    checkArgument("a member's name", name, STRING);
    checkArgument('an alias', alias, STRING);
    if (!this.allows) throw misuse(`the alias ${quote(alias)} needs an allow list, not a block list`);
    this.members.set(alias, name);
    return this;
  }
}

/** A sandbox's three lists for one class. */
export class SandboxPermissions {
  /** @internal */
  constructor(
    /** @internal */
    readonly lists: Readonly<Record<SandboxAction, SandboxNames>>,
    /** @internal Whether what it allows is allowed of subclasses too. What it blocks is, in any case. */
    readonly isInherited: boolean,
  ) {}

  /** The list of properties to read. */
  read(): SandboxNames;
  /** Adds to the list of properties to read. */
  read(...names: string[]): this;
  read(...names: string[]): SandboxNames | this {
    return this.extend('read', names);
  }

  /** The list of properties to write. */
  write(): SandboxNames;
  /** Adds to the list of properties to write. */
  write(...names: string[]): this;
  write(...names: string[]): SandboxNames | this {
    return this.extend('write', names);
  }

  /** The list of methods to call. */
  execute(): SandboxNames;
  /** Adds to the list of methods to call. `''` is the constructor; a `for` loop needs `iterator`, printing `toString`. */
  execute(...names: string[]): this;
  execute(...names: string[]): SandboxNames | this {
    return this.extend('execute', names);
  }

  private extend(action: SandboxAction, names: string[]): SandboxNames | this {
    const list = this.lists[action].add(...names);
    return names.length === 0 ? list : this;
  }
}

const TARGET = either(FUNCTION, STRING, OBJECT);

/**
 * Allow and block lists, by class, that narrow what the permissions let scripts see. Subclasses inherit them.
 * An engine takes a copy when it is created, so later changes do not reach it.
 *
 * The lists govern members. They keep no secret inside a map or list, which operators still print and compare.
 *
 * ```ts
 * const sandbox = new JexlSandbox(false);
 * sandbox.permissions(Account, true, false, true).read('owner').execute('deposit');
 * ```
 */
export class JexlSandbox {
  /** @internal */
  readonly classes = new Map<SandboxTarget, SandboxPermissions>();

  readonly #inherits: boolean;

  /** With `inherit` off, a class's lists allow its subclasses nothing, though they still restrict them. */
  constructor(
    /** Whether scripts may use the classes that the sandbox does not name. */
    readonly allowByDefault: boolean = true,
    inherit = true,
  ) {
    checkArgument("a sandbox's default", allowByDefault, BOOLEAN);
    checkArgument("a sandbox's inherit flag", inherit, BOOLEAN);
    this.#inherits = inherit;
  }

  /** Gives a class three allow lists. Each allows every name until it is given some. */
  allow(type: SandboxTarget): SandboxPermissions {
    return this.permissions(type, true, true, true);
  }

  /** Gives a class three block lists. Each blocks every name until it is given some. */
  block(type: SandboxTarget): SandboxPermissions {
    return this.permissions(type, false, false, false);
  }

  /** JEXL 2's name for {@link allow}. */
  white(type: SandboxTarget): SandboxPermissions {
    return this.allow(type);
  }

  /** JEXL 2's name for {@link block}. */
  black(type: SandboxTarget): SandboxPermissions {
    return this.block(type);
  }

  /**
   * Gives a class an allow list (true) or a block list (false) for each action. A list that the class already has
   * keeps its names, unless it changes sides.
   */
  permissions(type: SandboxTarget, read: boolean, write: boolean, execute: boolean): SandboxPermissions;
  /** The same, with an `inherit` in place of the sandbox's. */
  permissions(
    type: SandboxTarget,
    inherit: boolean,
    read: boolean,
    write: boolean,
    execute: boolean,
  ): SandboxPermissions;
  permissions(type: SandboxTarget, ...flags: boolean[]): SandboxPermissions {
    if (flags.length > 4) throw misuse(`a sandbox's permissions take three or four flags, not ${flags.length}`);
    const [inherit, read, write, execute] = flags.length === 4 ? flags : [this.#inherits, ...flags];
    checkArgument("a sandbox's class", type, TARGET);
    checkArgument("a sandbox's inherit flag", inherit, BOOLEAN);
    const list = (action: SandboxAction, allows: boolean): SandboxNames => {
      checkArgument(`a sandbox's ${action} flag`, allows, BOOLEAN);
      const known = this.classes.get(type)?.lists[action];
      return known?.allows === allows ? known : new SandboxNames(allows);
    };
    const permissions = new SandboxPermissions(
      {
        read: list('read', read),
        write: list('write', write),
        execute: list('execute', execute),
      },
      inherit,
    );
    this.classes.set(type, permissions);
    return permissions;
  }

  /** An independent sandbox with the same lists. */
  copy(): JexlSandbox {
    const copy = new JexlSandbox(this.allowByDefault, this.#inherits);
    for (const [type, { lists, isInherited }] of this.classes) {
      const copied = copy.permissions(
        type,
        isInherited,
        lists.read.allows,
        lists.write.allows,
        lists.execute.allows,
      ).lists;
      for (const action of ['read', 'write', 'execute'] as const) {
        for (const [alias, name] of lists[action].members) copied[action].members.set(alias, name);
      }
    }
    return copy;
  }
}
