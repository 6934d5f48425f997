import { checkArgument, either, FUNCTION, OBJECT, STRING } from '../errors/check-options.js';
import { DENY_THE_REST, parseRules, type Rule } from './rules.js';

/** Whose members scripts see, where no rule speaks. */
export const enum Reach {
  Data,
  Application,
  Platform,
}

/**
 * What scripts see of host objects. Whatever the permissions, no script reaches `constructor`, `prototype`,
 * `__proto__`, a member of `Object.prototype` or of a function, or the global object.
 */
export class JexlPermissions {
  /** Nothing, not even the keys of a map or the methods of a string, until a rule allows it. */
  static readonly NONE: JexlPermissions = new JexlPermissions(Reach.Data, [DENY_THE_REST]);
  /** Data (plain objects, collections, dates), the Java library, and registered namespaces and classes. */
  static readonly SECURE: JexlPermissions = new JexlPermissions(Reach.Data, []);
  /** Also functions in the context, and members of the application's classes whose names do not start with `_`. */
  static readonly RESTRICTED: JexlPermissions = new JexlPermissions(Reach.Application, []);
  /** Also `_` members, and members of the platform's classes. */
  static readonly UNRESTRICTED: JexlPermissions = new JexlPermissions(Reach.Platform, []);

  private constructor(
    /** @internal */
    readonly reach: Reach,
    /** @internal */
    readonly rules: readonly Rule[],
  ) {
    Object.freeze(this);
  }

  /** {@link RESTRICTED} with `rules` added: see {@link compose}. */
  static parse(...rules: string[]): JexlPermissions {
    return JexlPermissions.RESTRICTED.compose(...rules);
  }

  /** {@link NONE} with `rules` added, which is what Java's `parse` gives. */
  static create(...rules: string[]): JexlPermissions {
    return JexlPermissions.NONE.compose(...rules);
  }

  /**
   * These permissions with more rules. A rule reaches subclasses too; that of the nearer class wins, then the later.
   *
   * | Rule | Meaning |
   * |---|---|
   * | `Account { secret; close(); }` | Denies those members, and `getSecret()` and `setSecret()` with `secret`. |
   * | `Account { Account(); }` | Denies `new`. |
   * | `Account {}`, `-Account {}` | Denies the class. |
   * | `+URL {}` | Allows the members that the class declares, other than `_` ones. |
   * | `+Account { owner; _id; }` | Allows those members and no others. |
   * | `java.lang { String { repeat(); } }` | Names a class of a package. |
   * | `java.math {}`, `com.acme.*` | Denies a package; allows one. |
   *
   * A class goes by its `name`, which a minifier changes, and by the names under which it is registered.
   * `#` starts a comment.
   */
  compose(...rules: string[]): JexlPermissions {
    for (const rule of rules) checkArgument('a permission rule', rule, STRING);
    return new JexlPermissions(this.reach, [...this.rules, ...rules.flatMap(parseRules)]);
  }

  /**
   * These permissions, allowing the members that a class declares, or only the given ones; `'constructor'` is `new`.
   * It names the class itself, and so survives minifying. It wins over a rule that has the name of the same class.
   */
  allow(type: object, ...members: string[]): JexlPermissions {
    return this.withRule(type, true, members);
  }

  /** These permissions, denying a class or the given members of it. See {@link allow}. */
  deny(type: object, ...members: string[]): JexlPermissions {
    return this.withRule(type, false, members);
  }

  /** @internal */
  private withRule(target: object, allows: boolean, members: readonly string[]): JexlPermissions {
    checkArgument('the class', target, either({ ...FUNCTION, expected: 'a class' }, OBJECT));
    for (const member of members) checkArgument("a member's name", member, STRING);
    return new JexlPermissions(this.reach, [...this.rules, { target, allows, members: new Set(members) }]);
  }
}
