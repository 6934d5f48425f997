import { VARIABLES, type Variables } from '../../runtime/context/variables.js';
import { checkArgument, either, FUNCTION, STRING } from '../../runtime/errors/check-options.js';
import { createException, misuse } from '../../runtime/errors/exception.js';
import { quote } from '../../runtime/errors/wording.js';
import type { Members } from '../../runtime/members/members.js';
import { beanContent } from '../namespace/bean.js';
import { Entry } from '../namespace/entry.js';
import { atPath, matches } from '../namespace/glob.js';
import { describeTie, TreeVariables } from '../namespace/lookup.js';
import { checkSymbols } from '../namespace/symbols.js';
import { NodeHandle } from '../namespace/values.js';
import { ENGINE, JexlEngine } from './engine.js';
import { bind, type LinkedScript } from './linked-script.js';
import { type JexlScript, SCRIPT } from './script.js';

/** A path such as `users/chris`, which may have `*`, `?` and `**`; a bare name, at any depth; or a test of each node. */
export type NodeQuery = string | ((node: PathNode) => boolean);

/** Keeps the handle's members out of the public type. */
const Base = NodeHandle as new (findEntry: () => never) => object;

/** A node in a tree of named objects, like a file system. As a script's context, it finds short names nearest first. */
export class PathNode extends Base {
  readonly #entry: Entry;
  #engine: JexlEngine | undefined;

  /** The root of a new tree. Its `data`, if any, is a bean, as in {@link PathNode.addBean}. */
  constructor(name: string, data?: unknown, ...exported: string[]);
  constructor(name: string | Entry, data?: unknown, ...exported: string[]) {
    super(() => this.#entry as never);
    if (name instanceof Entry) {
      this.#entry = name;
    } else {
      const isBean = exported.length > 0 || (data !== undefined && data !== null);
      const content = isBean ? beanContent(name, data, exported) : { data, exported: null };
      this.#entry = new Entry(name, content, newNode, this);
    }
  }

  /** Its name among its siblings. */
  get name(): string {
    return this.#entry.name;
  }

  /** Null for a root. */
  get parent(): PathNode | null {
    return this.#entry.parent && nodeOf(this.#entry.parent);
  }

  /** The nodes right below it, in the order in which they were added. */
  get children(): PathNode[] {
    return [...this.#entry.children.values()].map(nodeOf);
  }

  /** The names from the root down to here: `root/users/chris`. */
  getPath(): string {
    return this.#entry.path;
  }

  /** What it holds; undefined for a folder. */
  getData(): unknown {
    return this.#entry.data;
  }

  /** Replaces what it holds. A bean's node stays one, and keeps its exported names. */
  setData(data: unknown): this {
    this.#entry.replaceData(data);
    return this;
  }

  /** Adds a child, and returns it. Without `data` it is a folder. */
  add(name: string, data?: unknown): PathNode {
    return nodeOf(this.#entry.add(name, { data, exported: null }));
  }

  /**
   * Adds a child whose properties are names in the tree too, and returns it. The `exported` methods read as properties.
   * What a script assigns to a property is coerced to the type that the property holds.
   */
  addBean(name: string, bean: unknown, ...exported: string[]): PathNode {
    return nodeOf(this.#entry.add(name, beanContent(name, bean, exported)));
  }

  /** The nearest node that `search` finds, if any. Two that are equally near are an error, unless a test found them. */
  get(query: NodeQuery): PathNode | undefined {
    const [first, ...others] = this.#search(query);
    if (first === undefined) return undefined;
    const depth = first.lineage.length;
    const rivals = typeof query === 'string' ? others.filter(({ lineage }) => lineage.length === depth) : [];
    if (rivals.length === 0) return nodeOf(first);
    const paths = [first, ...rivals].map(({ path }) => path);
    throw createException('variable', describeTie(query as string, paths), { variable: query as string });
  }

  /** The nodes at a path, or those below this one that have a name or pass a test; nearest first. */
  search(query: NodeQuery): PathNode[] {
    return this.#search(query).map(nodeOf);
  }

  /** Takes this node, or the one that `get` finds, out of the tree. Returns it, as the root of its own tree. */
  remove(query?: NodeQuery): PathNode {
    const node = query === undefined ? this : this.get(query);
    if (node === undefined)
      throw misuse(`there is no ${typeof query === 'string' ? `node ${quote(query)}` : 'such node'} to remove`);
    node.#entry.detach();
    return node;
  }

  /** Chooses the engine of `evalExpression` and `evalStatement`, here and below. */
  setEngine(engine: JexlEngine): this {
    checkArgument('the engine', engine, ENGINE);
    this.#engine = engine;
    return this;
  }

  /** The engine that was set here or nearest above; else the root's own, with the default options. */
  getEngine(): JexlEngine {
    const nodes = this.#entry.lineage.map(nodeOf);
    return (nodes.findLast((node) => node.#engine !== undefined) ?? nodes[0]).#ownEngine();
  }

  /** Evaluates one expression, and refuses assignments. */
  evalExpression(source: string): unknown {
    const engine = this.getEngine();
    // A module pragma holds an expression of its own, which these features would not reach.
    const features = { ...engine.features, sideEffect: false, namespacePragma: false };
    return engine.createExpression(source, { features }).evaluate(this);
  }

  /** Runs a script. Assigning to a name that the tree lacks adds a child to this node. */
  evalStatement(source: string): unknown {
    return this.getEngine().createScript(source).execute(this);
  }

  /** Binds a compiled or loaded script to this node, or throws an error that names all its unknown symbols. */
  link(script: JexlScript): LinkedScript {
    checkArgument('the script to link', script, SCRIPT);
    const { program, environment } = script.executable;
    checkSymbols(program, environment, this.#entry);
    return bind(script, this);
  }

  /** Its path. */
  override toString(): string {
    return this.getPath();
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return 'PathNode';
  }

  /** @internal */
  [VARIABLES](members: Members): Variables {
    return new TreeVariables(this.#entry, members);
  }

  #ownEngine(): JexlEngine {
    return (this.#engine ??= new JexlEngine());
  }

  #search(query: NodeQuery): Entry[] {
    checkArgument('the query', query, either(STRING, FUNCTION));
    const entry = this.#entry;
    if (typeof query === 'function') return [...entry.descendants()].filter((each) => query(nodeOf(each)));
    if (/\/|^(?:\.\.?|\*\*?)$/.test(query)) return atPath(entry, query);
    return [...entry.descendants()].filter(({ name }) => matches(query, name));
  }
}

function nodeOf(entry: Entry): PathNode {
  return entry.face as PathNode;
}

function newNode(entry: Entry): PathNode {
  return new PathNode(entry as never);
}
