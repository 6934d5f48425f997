// What the server does with rules, apart from HTTP's plumbing.
import { JexlEngine, JexlException } from 'jexl-vm';
import { Piscina } from 'piscina';
import { POLICY } from './policy.js';
import { problem, rejection, reply, type Reply } from './reply.js';
import type { RuleStore } from './store.js';
import type { Task } from './worker.js';

const MOST_RULES = 1000;
const MOST_WAITING = 256;

export class Rules {
  private readonly engine = new JexlEngine({ ...POLICY, cache: 0 });
  private readonly pool = new Piscina<Task, Reply>({ filename: new URL('worker.js', import.meta.url).href });
  private waiting = 0;

  constructor(private readonly store: RuleStore) {}

  async list(): Promise<Reply> {
    return reply(200, { rules: await this.store.names() });
  }

  async save(name: string, source: Uint8Array): Promise<Reply> {
    const names = await this.store.names();
    const isNew = !names.includes(name);
    if (isNew && names.length >= MOST_RULES) return problem(507, `there are ${MOST_RULES} rules already`);
    try {
      const script = this.engine.createScript(source, { name });
      const bytes = script.toBytes();
      await this.store.write(name, bytes);
      const variables = script.getVariables().map((path) => path.join('.'));
      return reply(isNew ? 201 : 200, { name, bytes: bytes.length, variables });
    } catch (thrown) {
      if (thrown instanceof JexlException) return rejection(thrown);
      throw thrown;
    }
  }

  async evaluate(name: string, body: Uint8Array): Promise<Reply> {
    const bytes = await this.store.read(name);
    if (bytes === undefined) return unknownRule(name);
    if (this.waiting >= MOST_WAITING) return { ...problem(503, 'the server is busy'), headers: { 'retry-after': '1' } };
    this.waiting++;
    return this.pool.run({ bytes, context: body }).finally(() => this.waiting--);
  }

  async delete(name: string): Promise<Reply> {
    return (await this.store.delete(name)) ? { status: 204 } : unknownRule(name);
  }
}

function unknownRule(name: string): Reply {
  return problem(404, `there is no rule '${name}'`);
}
