import { Readable } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import { expect } from 'chai';
import { JexlPermissions, JexlSandbox, MapContext, UnifiedJEXL } from 'jexl-vm';
import { ASYNC, inEachMode } from '../limits/modes.js';

/** Iterables of 1, 2 and 3 that write each closing in `log`, as does the function `note`. */
function newHost({ isAsync = false, onClose = () => {} } = {}) {
  const log = [];
  function numbers(name) {
    function open() {
      let n = 0;
      const next = () => ({ done: n === 3, value: ++n });
      const close = () => (log.push(name), onClose(), { done: true });
      return isAsync ? { next: () => turn().then(next), return: () => turn().then(close) } : { next, return: close };
    }
    return new (class {
      [isAsync ? Symbol.asyncIterator : Symbol.iterator]() {
        return open();
      }
    })();
  }
  const fail = () => {
    throw new Error('the host failed');
  };
  const context = { a: numbers('a'), b: numbers('b'), note: (text) => void log.push(text), call: (fn) => fn(), fail };
  return { log, context };
}

/** Script → what is closed and noted, in order. */
const EXITS = {
  "for (let x : a) { } note('end')": 'end',
  "for (let x : a) continue; note('end')": 'end',
  "for (let x : a) break; note('end')": 'a end',
  "for (let x : a) if (x == 3) break; note('end')": 'a end',
  'for (let x : a) return x;': 'a',
  'for (let x : a) for (let y : b) return y;': 'b a',
  "for (let x : a) { for (let y : b) break; note('next'); }": 'b next b next b next',
  "for (let x : a) { for (let y : [1]) break; while (true) break; } note('end')": 'end',
  "for (let x : a) { switch (x) { case 1: break; default: note('on'); } } note('end')": 'on on end',
  "let f = () -> { for (let x : a) return x; }; f(); note('end')": 'a end',
  "let f = () -> { for (let y : b) return y; }; for (let x : a) f(); note('end')": 'b b b end',
  "function f(n) { for (let x : a) return n == 0 ? 0 : (f(n - 1)); } f(2); note('end')": 'a a a end',
  "call(() -> { for (let x : a) return x; }); note('end')": 'a end',
  "try { for (let x : a) throw 1; } catch (e) { note('caught'); }": 'a caught',
  "try { for (let x : a) fail(); } catch (e) { note('caught'); }": 'a caught',
  "let f = () -> { for (let x : a) fail(); }; try { f(); } catch (e) { note('caught'); }": 'a caught',
  "let f = () -> { for (let x : a) 1 / 0; }; size(f()); note('end')": 'a end',
  "for (let x : a) { try { throw 1; } catch (e) { } } note('end')": 'end',
  "for (let x : a) { try { break; } finally { note('finally'); } } note('end')": 'finally a end',
  "try { for (let x : a) return 1; } finally { note('finally'); }": 'a finally',
  "for (let x : a) { try { break; } finally { continue; } } note('end')": 'end',
  "for (let x : a) { @plain break; } note('end')": 'a end',
  '@plain for (let x : a) return 1;': 'a',
};

const FAILURES = {
  'for (let x : a) throw x;': 'throw',
  'for (let x : a) missing;': 'variable',
  'for (let x : a) fail();': 'host',
  'for (let x : a) while (true);': 'limit',
  'for (let x : a) { function f() { f() } f(); }': 'limit',
};
const FEW_STEPS = { limits: { steps: 20_000 } };

class Annotated extends MapContext {
  processAnnotation(_name, _args, statement) {
    return statement();
  }
}

describe("a loop over a host's iterator", () => {
  for (const [source, expected] of Object.entries(EXITS)) {
    inEachMode(`closes it only if it leaves early: ${source}`, async (mode) => {
      for (const wrap of [(context) => context, (context) => new Annotated(context)]) {
        const { log, context } = newHost();
        await mode.run(source, wrap(context));
        expect(log.join(' ')).to.equal(expected);
      }
    });
  }

  for (const [source, kind] of Object.entries(FAILURES)) {
    inEachMode(`closes it when the run fails: ${source}`, async (mode) => {
      const { log, context } = newHost({ isAsync: mode.isAsync });
      expect((await mode.error(source, context, FEW_STEPS)).kind).to.equal(kind);
      await turn();
      expect(log).to.deep.equal(['a']);
    });
  }

  inEachMode('closes it when the run is cancelled', async (mode) => {
    const { log, context } = newHost();
    const controller = new AbortController();
    context.abort = () => controller.abort();
    expect((await mode.error('for (let x : a) abort();', context, {}, { signal: controller.signal })).kind).to.equal(
      'cancel',
    );
    expect(log).to.deep.equal(['a']);
  });

  inEachMode('closes it in a template, under silent, and in a function that a run returned', async (mode) => {
    const { log, context } = newHost();
    new UnifiedJEXL(mode.engine()).createTemplate('$$ for (let x : a) {\n${x}\n$$ break; }').render(context);
    await mode.run('for (let x : b) missing;', context, { silent: true });
    (await mode.value('let f = () -> { for (let x : a) return x; }; f', context))();
    expect(log).to.deep.equal(['a', 'b', 'a']);
  });

  inEachMode('fails with an error in closing, unless it was failing already', async (mode) => {
    const { context } = newHost({ isAsync: mode.isAsync, onClose: () => context.fail() });
    expect((await mode.error('for (let x : a) break;', context)).detail).to.contain('the host failed');
    expect((await mode.error('for (let x : a) throw 7;', context)).value).to.equal(7);
  });

  inEachMode('does not close one whose next() threw', async (mode) => {
    const { log, context } = newHost();
    context.broken = { [Symbol.iterator]: () => ({ next: context.fail, return: () => log.push('closed') }) };
    expect((await mode.error('for (let x : broken);', context)).kind).to.equal('host');
    expect(log).to.deep.equal([]);
  });

  inEachMode("runs a generator's finally block", async (mode) => {
    const log = [];
    function* cursor() {
      try {
        yield* [1, 2];
      } finally {
        log.push('closed');
      }
    }
    await mode.run('for (let x : xs) break;', { xs: cursor() });
    expect(log).to.deep.equal(['closed']);
  });
});

describe("a search of a host's iterable", () => {
  class Vault {
    *[Symbol.iterator]() {
      yield 'secret';
    }
  }
  const source = "let seen = false; for (let x : vault) seen = true; [seen, 'secret' =~ vault]";

  for (const [title, options, isOpen] of [
    ['by default', {}, true],
    ['under SECURE', { permissions: JexlPermissions.SECURE }, false],
    ['if a rule denies its class', { permissions: JexlPermissions.RESTRICTED.deny(Vault) }, false],
    ['if a rule denies walking it', { permissions: JexlPermissions.parse('Vault { iterator(); }') }, false],
    ['in a closed sandbox', { sandbox: new JexlSandbox(false) }, false],
  ]) {
    inEachMode(`sees what a loop sees, ${title}`, async (mode) => {
      expect(await mode.value(source, { vault: new Vault() }, options)).to.deep.equal([isOpen, isOpen]);
    });
  }
});

describe('a loop over an async iterable', () => {
  it('gets its items in an async run, in a function too', async () => {
    const source = 'let f = (xs) -> { let n = 0; for (let x : xs) n += x; n }; f(a) + f(b)';
    expect(await ASYNC.value(source, newHost({ isAsync: true }).context)).to.equal(12);
  });

  it('walks an async generator, and a stream', async () => {
    async function* pages() {
      yield* [Promise.resolve(1), 2];
    }
    const context = { pages: pages(), stream: Readable.from([3, 4]) };
    const source = "let s = ''; for (let x : pages) s += x; for (let x : stream) s += x; s";
    expect(await ASYNC.value(source, context)).to.equal('1234');
  });

  it("walks a subclass of the platform's streams", async () => {
    class Feed extends Readable {
      _read() {
        this.push(null);
      }
    }
    const feed = new Feed({ objectMode: true });
    feed.push(1);
    const source = "let s = ''; for (let x : feed) s += x; for (let x : web) s += x; s";
    expect(await ASYNC.value(source, { feed, web: ReadableStream.from([2, 3]) })).to.equal('123');
  });

  it('has closed it by the time that the run ends', async () => {
    for (const source of ['for (let x : a) break;', 'for (let x : a) return;', 'for (let x : a) throw 1;']) {
      const { log, context } = newHost({ isAsync: true });
      await ASYNC.run(source, context).catch(() => {});
      expect(log, source).to.deep.equal(['a']);
    }
  });

  it('lets the script catch a rejection', async () => {
    async function* broken() {
      yield 1;
      throw new Error('no page');
    }
    const source = 'let n = 0; try { for (let x : xs) n += x; } catch (e) { n += 10; } n';
    expect(await ASYNC.value(source, { xs: broken() })).to.equal(11);
  });

  it('is cancelled while it waits, and closes it', async () => {
    const log = [];
    const controller = new AbortController();
    const iterator = { next: () => new Promise(() => controller.abort()), return: () => log.push('closed') };
    const context = { xs: { [Symbol.asyncIterator]: () => iterator } };
    expect((await ASYNC.error('for (let x : xs);', context, {}, { signal: controller.signal })).kind).to.equal(
      'cancel',
    );
    expect(log).to.deep.equal(['closed']);
  });

  inEachMode('is a clear error where the run cannot wait', async (mode) => {
    const { context } = newHost({ isAsync: true });
    expect((await mode.error('call(() -> { for (let x : a); })', context)).detail).to.contain('executeAsync');
  });
});
