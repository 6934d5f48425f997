// What the server does with rules, apart from HTTP's plumbing.
import { JexlEngine, JexlException } from 'jexl-vm';
import { POLICY } from './policy.js';
import type { Pool } from './pool.js';
import { problem, rejection, reply, type Reply } from './reply.js';
import { gatherSet, type SharedSet } from './set.js';
import type { RuleStore } from './store.js';

const MOST_RULES = 1000;

export class Rules {
  private readonly engine = new JexlEngine({ ...POLICY, cache: 0 });
  private lastSave: Promise<unknown> = Promise.resolve();
  /** Null from a change until the next match. */
  private set: Promise<SharedSet> | null = null;

  constructor(
    private readonly store: RuleStore,
    private readonly pool: Pool,
  ) {}

  async list(): Promise<Reply> {
    return reply(200, { rules: await this.store.names() });
  }

  /** One at a time, or saves that overlap could all take the last place. */
  save(name: string, source: Uint8Array): Promise<Reply> {
    const saving = this.lastSave.then(() => this.compileAndStore(name, source));
    this.lastSave = saving.catch(() => undefined);
    return saving;
  }

  async evaluate(name: string, body: Uint8Array): Promise<Reply> {
    const bytes = await this.store.read(name);
    return bytes === undefined ? unknownRule(name) : this.pool.run({ bytes, context: body });
  }

  async match(body: Uint8Array): Promise<Reply> {
    this.set ??= gatherSet(this.store, this.engine).catch((thrown: unknown) => {
      this.set = null;
      throw thrown;
    });
    return this.pool.run({ set: await this.set, context: body });
  }

  async delete(name: string): Promise<Reply> {
    if (!(await this.store.delete(name))) return unknownRule(name);
    this.set = null;
    return { status: 204 };
  }

  private async compileAndStore(name: string, source: Uint8Array): Promise<Reply> {
    const names = await this.store.names();
    const isNew = !names.includes(name);
    if (isNew && names.length >= MOST_RULES) return problem(507, `there are ${MOST_RULES} rules already`);
    try {
      const script = this.engine.createScript(source, { name });
      const bytes = script.toBytes();
      await this.store.write(name, bytes);
      this.set = null;
      const variables = script.getVariables().map((path) => path.join('.'));
      return reply(isNew ? 201 : 200, { name, bytes: bytes.length, variables });
    } catch (thrown) {
      if (thrown instanceof JexlException) return rejection(thrown);
      throw thrown;
    }
  }
}

function unknownRule(name: string): Reply {
  return problem(404, `there is no rule '${name}'`);
}
