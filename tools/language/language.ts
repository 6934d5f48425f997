import { checkArgument } from '../../runtime/errors/check-options.js';
import type { Context } from '../../runtime/context/context.js';
import { ENGINE, type JexlEngine } from '../../vm/engine/engine.js';
import { Checker } from './checking/checker.js';
import type { CheckOptions, Completions, Description, LanguageOptions, Problem } from './checking/public.js';
import { explain } from './explaining/explain.js';
import type { Explanation } from './explaining/public.js';
import { format } from './tree/format.js';
import { parse } from './tree/parse.js';
import { print } from './tree/print.js';
import type { Tree } from './tree/public.js';
import { rename } from './tree/rename.js';

/** Tools for the source of one engine, whose options, features and functions count. Offsets are in UTF-16 units, from 0. */
export class JexlLanguage {
  readonly #engine: JexlEngine;
  readonly #checker: Checker;

  constructor(engine: JexlEngine, options: LanguageOptions = {}) {
    checkArgument('the engine', engine, ENGINE);
    this.#engine = engine;
    this.#checker = new Checker(engine, options);
  }

  /** Every problem in the source, in order. An error is a certainty; where a type is unknown, nothing is said. */
  check(source: string, options: CheckOptions = {}): Problem[] {
    return this.#checker.check(source, options);
  }

  /** What may be typed at the offset. The source may be unfinished. */
  complete(source: string, offset: number): Completions {
    return this.#checker.complete(source, offset);
  }

  /** The type and the meaning of what stands at the offset. */
  describe(source: string, offset: number): Description | null {
    return this.#checker.describe(source, offset);
  }

  /** Runs the source once, and tells what each part of it gave and which tests decided the result. */
  explain(source: string, context?: Context): Explanation {
    return explain(this.#engine, source, context);
  }

  /** The source in one style, with its comments. It compiles to the same instructions. */
  format(source: string): string {
    return format(this.#engine, source);
  }

  /** The source with a path of the context changed. Locals and strings stay. */
  rename(source: string, oldPath: string, newPath: string): string {
    return rename(this.#engine, source, oldPath, newPath);
  }

  /** The tree of the source, as plain JSON. */
  parse(source: string): Tree {
    return parse(this.#engine, source);
  }

  /** The source of a tree, which may have been built by a program. */
  print(tree: Tree): string {
    return print(this.#engine, tree);
  }
}
