// `xs.filter(x => …)` and its kin, each as a loop with the function written into it: V8 seldom inlines even a short one.
// It repeats the library's `Walk`, for the host's arrays and a script's own lists.
import { receiveItem } from '../../runtime/collections/list.js';
import { type Fold, FOLD_STEPS } from '../../runtime/library/method.js';
import { type LinkedRoutine, NO_DATA } from '../machine/machine.js';
import { hasPrototype, isSimpleCode } from './accesses.js';
import { type Code, js, lines, NOTHING } from './code.js';
import { register, type Variant } from './site.js';
import type { Region } from './structure.js';
import { callBody } from './translate.js';

/** Makes one loop for each routine, so that the code stays within twice its size. */
export function withLoops(plain: Variant, plans: ReadonlyMap<LinkedRoutine, readonly Region[]>): Variant {
  const loops = new Map<LinkedRoutine, { fold: Fold; name?: Code }>();
  function loopOf(fold: Fold, routine: LinkedRoutine): Code | undefined {
    if (!loops.has(routine) && plans.has(routine)) {
      loops.set(routine, { fold });
      const name = plain.bindings.define(loop(fold, routine, plans.get(routine)!, variant));
      loops.set(routine, { fold, name });
    }
    return loops.get(routine)?.fold === fold ? loops.get(routine)!.name : undefined;
  }
  const variant: Variant = { ...plain, loopOf };
  return variant;
}

function loop(fold: Fold, routine: LinkedRoutine, regions: readonly Region[], variant: Variant): Code {
  const { bindings } = variant;
  const [start, step, finish, explain] = [fold.start, fold.step, fold.finish, fold.explain].map((part) =>
    bindings.of(part),
  );
  const isReduction = fold.kind === 'reduction';
  const args = isReduction ? [js`state`, js`item`, js`index`] : [js`item`, js`index`, js`list`];
  const parameters = Array.from(
    { length: routine.parameterCount },
    (_, i) => js`let ${register(i)} = ${args[i] ?? js`null`};`,
  );
  return js`function loop${routine.program.routines.indexOf(routine)}(run, depth, list, closure, seed) {
    try {
      run.pay(${FOLD_STEPS});
      let state = ${start}(run, seed);
      const isHosts = Array.isArray(list), end = isHosts ? list.length : list.size();
      for (let index = 0; index < end; index++) {
        let x, item, plain = ${bindings.of(NO_DATA)};
        if (isHosts) {
          item = list[index];
          if (run.notes === null && typeof item === 'object' && ${hasPrototype(bindings, js`item`, Object.prototype)}) plain = item;
          else if (run.notes !== null || !${isSimpleCode(js`item`)}) item = ${bindings.of(receiveItem)}(run, list, index, item);
        } else if (index < list.size()) item = list.get(run, index);
        else break;
        ${isReduction ? js`if (state === undefined) { state = item; continue; }` : NOTHING}
        ${lines(parameters)}
        run.depth = depth;
        if ((run.fuel -= ${routine.cost}) < 0) run.refuel();
        ${callBody(routine, regions, variant, js`plain`)}
        run.depth = depth - 1;
        state = ${step}(run, state, x, item, index);
        ${fold.kind === 'search' ? js`if (state !== undefined) break;` : NOTHING}
      }
      return ${finish}(run, state);
    } catch (thrown) { throw ${explain}(thrown); }
  }`;
}
