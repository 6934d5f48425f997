// One adapter for each engine. Each method compiles one kind of workload and returns the function to time.
import { JexlEngine, UnifiedJEXL } from '../../dist/bundle/index.js';
import { createRuleEngine } from '../../dist/bundle/rules.js';

const SCRIPT_LIMITS = { steps: 100_000_000 };

/** As a server has it: under the default limits, or those of one request. */
function productOnEvents(jit) {
  const jexl = new JexlEngine({ jit, cache: 0 });
  const using = (engine, bind) => (w) => bind(engine.createExpression(w.jexl));
  const evaluate = (e) => (c) => e.evaluate(c);
  return {
    rule: using(jexl, evaluate),
    request: using(jexl, (e) => (c) => e.run({ context: c, limits: { steps: 5000 } }).value),
    async: using(jexl, (e) => (c) => e.evaluateAsync(c)),
    failure: using(jexl, evaluate),
    pipeline: using(createRuleEngine({ jit, cache: 0 }), evaluate),
  };
}

export const byHand = (w) => new Function('c', `return ${w.js}`);

async function jsonLogic(compile) {
  const logic = new (await import('json-logic-engine')).LogicEngine();
  const rule = (w) => compile(logic, w.logic);
  return { rule, pipeline: rule };
}

function product(jit, { functions, orders }) {
  const jexl = new JexlEngine({ jit, cache: 0, namespaces: { '': functions }, limits: SCRIPT_LIMITS });
  return {
    ...productOnEvents(jit),
    expression(w) {
      const e = w.isTemplate ? new UnifiedJEXL(jexl).createTemplate(w.jexl) : jexl.createExpression(w.jexl);
      return (c) => e.evaluate(c);
    },
    script(w) {
      const s = jexl.createScript(w.jexl);
      return () => s.execute({ orders });
    },
    load(w) {
      const bytes = jexl.createExpression(w.jexl).toBytes();
      return () => jexl.load(bytes);
    },
  };
}

export const engines = {
  'jexl-vm': { open: (work) => product(true, work) },
  'jexl-vm, jit off': { open: (work) => product(false, work) },

  'hand-written': {
    open: async ({ orders }) => ({
      expression: (w) => (c) => w.js(c), // behind one call, as the project is
      rule: byHand,
      async: (w) => new Function(`return async (c) => ${w.js}`)(),
      pipeline: byHand,
      script(w) {
        const run = new Function('orders', w.js);
        return () => run(orders);
      },
    }),
  },

  jexl: {
    peer: true,
    async open({ functions }) {
      const jexl = new (await import('jexl')).default.Jexl();
      jexl.addFunctions(functions);
      return {
        expression(w) {
          const e = jexl.compile(w.npmJexl ?? w.jexl);
          return (c) => e.evalSync(c);
        },
      };
    },
  },

  'expr-eval': {
    peer: true,
    async open({ functions }) {
      const parser = new (await import('expr-eval')).default.Parser({ operators: { in: true } });
      Object.assign(parser.functions, functions);
      return {
        expression(w) {
          const e = parser.parse(w.words ?? w.jexl);
          return (c) => e.evaluate(c);
        },
      };
    },
  },

  'cel-js': {
    peer: true,
    async open({ functions }) {
      const { Environment } = await import('@marcbachmann/cel-js');
      const env = new Environment({ unlistedVariablesAreDyn: true });
      for (const [name, f] of Object.entries(functions)) {
        env.registerFunction(`${name}(${Array(f.length).fill('double')}): double`, f);
      }
      const rule = (w) => w.cel && env.parse(w.cel);
      return { expression: (w) => env.parse(w.cel ?? w.jexl), rule, failure: rule, pipeline: rule };
    },
  },

  filtrex: {
    peer: true,
    async open({ functions }) {
      const { compileExpression } = await import('filtrex');
      return { expression: (w) => compileExpression(w.filtrex ?? w.words ?? w.jexl, { extraFunctions: functions }) };
    },
  },

  // Closures over plain JavaScript operators: no limits and no coercion rules, so the fastest of the peers.
  subscript: {
    peer: true,
    async open({ functions, contexts }) {
      const compile = (await import('subscript/justin')).default;
      contexts.forEach((c) => Object.assign(c, functions));
      const expression = (w) => compile(w.subscript ?? w.jexl);
      return { expression, rule: expression };
    },
  },

  // Generates JavaScript, with no limits.
  'json-logic built': { peer: true, open: () => jsonLogic((logic, rule) => logic.build(rule)) },
  'json-logic': { peer: true, open: () => jsonLogic((logic, rule) => (c) => logic.run(rule, c)) },

  // QuickJS and Fengari get their data copied in beforehand, outside the timing.
  quickjs: {
    peer: true,
    async open({ orders }) {
      const vm = (await (await import('quickjs-emscripten')).getQuickJS()).newContext();
      vm.runtime.setInterruptHandler(() => false);
      vm.unwrapResult(vm.evalCode(`globalThis.orders = ${JSON.stringify(orders)}`)).dispose();
      return {
        script(w) {
          const run = vm.unwrapResult(vm.evalCode(`(function () { ${w.js} })`));
          return () => vm.unwrapResult(vm.callFunction(run, vm.undefined)).consume(vm.dump);
        },
      };
    },
  },

  fengari: {
    peer: true,
    async open({ orders }) {
      const { lua, lauxlib, lualib, to_luastring: text } = (await import('fengari')).default;
      const L = lauxlib.luaL_newstate();
      lualib.luaL_openlibs(L);
      const row = (o) => `{${Object.entries(o).map(([k, v]) => `${k}=${JSON.stringify(v)}`)}}`;
      lauxlib.luaL_dostring(L, text(`orders = {${orders.map(row)}}`));
      return {
        script(w) {
          lauxlib.luaL_loadstring(L, text(w.lua));
          const chunk = lauxlib.luaL_ref(L, lua.LUA_REGISTRYINDEX);
          return () => {
            lua.lua_rawgeti(L, lua.LUA_REGISTRYINDEX, chunk);
            lua.lua_call(L, 0, 1);
            const result = lua.lua_tonumber(L, -1);
            lua.lua_pop(L, 1);
            return result;
          };
        },
      };
    },
  },
};
