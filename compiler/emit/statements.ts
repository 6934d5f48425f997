import { Op } from '../bytecode/opcodes.js';
import { HandlerKind, type Operand } from '../bytecode/program.js';
import type { Annotated, Declarator, If, Name, Statement, Switch, Try } from '../syntax/tree.js';
import { type Builder, type Destination, DISCARD, Label, RETURN } from './builder.js';
import { emitWithEpilogue } from './exits.js';
import { bindVariable, receiverFor } from './loops.js';
import { emitDeclarator } from './names.js';

/** The last statement gives the value. */
export function emitBody(builder: Builder, body: readonly Statement[], destination: Destination, at: number): void {
  const last = body.findLast((statement) => statement.type !== 'pragma');
  if (last === undefined) builder.deliver(destination, builder.constant(null), at);
  for (const statement of body) builder.statement(statement, statement === last ? destination : DISCARD);
}

export function emitIf(builder: Builder, { branches, otherwise, at }: If, destination: Destination): void {
  const done = new Label();
  const hasMore = otherwise !== null || destination !== DISCARD;
  for (const branch of branches) {
    const next = new Label();
    builder.branch(branch.test, false, next);
    builder.statement(branch.body, destination);
    if (destination !== RETURN && (hasMore || branch !== branches[branches.length - 1])) builder.jump(done, at);
    builder.place(next);
  }
  emitBody(builder, otherwise === null ? [] : [otherwise], destination, at);
  builder.place(done);
}

/** `result` is a temporary or DISCARD. As in JEXL, a switch that no case finishes has the value of its subject. */
export function emitSwitch(builder: Builder, { subject, cases, fallsThrough, at }: Switch, result: number): void {
  builder.bodyCount++;
  const done = new Label();
  const entries = cases.map(() => new Label());
  const b = builder.value(subject);
  if (fallsThrough) builder.deliver(result, b, at);
  cases.forEach(({ labels }, i) => {
    for (const label of labels)
      builder.emit(Op.JumpIfSame, label.at, { b, c: builder.constant(label.value), to: entries[i] });
  });
  const fallback = entries[cases.findIndex(({ isDefault }) => isDefault)] as Label | undefined;
  if (fallback === undefined) {
    builder.emit(Op.NoCase, at, { b });
    builder.deliver(result, builder.constant(null), at);
  }
  builder.jump(fallback ?? done, at);
  const value = fallsThrough && result !== DISCARD ? builder.temporary() : result;
  builder.enclosures.push({ break: done });
  cases.forEach((entry, i) => {
    builder.place(entries[i]);
    const isLast = i === cases.length - 1;
    // A bare label is one more way into the next case, and has no value of its own.
    if (fallsThrough && !isLast && entry.body.length === 0) return;
    emitBody(builder, entry.body, value, entry.at);
    builder.deliver(result, value, entry.at);
    if (!fallsThrough && !isLast) builder.jump(done, entry.at);
  });
  builder.enclosures.pop();
  builder.place(done);
}

export function emitTry(builder: Builder, node: Try, result: number): void {
  const { finalizer, at } = node;
  const body = (): void => emitCatching(builder, node, result);
  if (finalizer === null) body();
  else emitWithEpilogue(builder, { at, body, epilogue: () => builder.statement(finalizer, DISCARD), catches: true });
}

function emitCatching(builder: Builder, node: Try, result: number): void {
  const { handler, at } = node;
  if (handler === null) return emitWithResources(builder, node, result);
  const [failed, done] = [new Label(), new Label()];
  const error = builder.temporary();
  const start = builder.length;
  emitWithResources(builder, node, result);
  builder.handle(HandlerKind.Catch, start, failed, error);
  builder.jump(done, at);
  builder.place(failed);
  const receiver = receiverFor(builder, handler.variable);
  builder.move(receiver, error, at);
  bindVariable(builder, handler.variable, receiver);
  builder.statement(handler.body, result);
  builder.place(done);
}

function emitWithResources(builder: Builder, { resources, body, at }: Try, result: number): void {
  if (resources.length === 0) return builder.statement(body, result);
  const openings = resources.flatMap<Name | Declarator>((resource) =>
    resource.type === 'name' ? resource : resource.declarators,
  );
  const open = (opening: Name | Declarator): Operand =>
    'declared' in opening ? emitDeclarator(builder, opening) : builder.value(opening);
  const list = openings.map(() => builder.temporary());
  for (const register of list) builder.move(register, builder.constant(null), at);
  emitWithEpilogue(builder, {
    at,
    body() {
      openings.forEach((opening, i) => builder.move(list[i], open(opening), at));
      builder.statement(body, result);
    },
    epilogue: () => builder.emit(Op.Close, at, { list }),
    catches: true,
  });
}

/** A processor may run the statement inside a call of its own, so every way out passes EndAnnotation. */
export function emitAnnotated(builder: Builder, outermost: Annotated, result: number): void {
  const a = builder.scratch(result);
  // Annotations in a row share one epilogue. With one each, two characters could take a dozen instructions.
  const row = [outermost];
  for (let { body } = outermost; body.type === 'annotated'; body = body.body) row.push(body);
  const processed = row.map(() => new Label());
  emitWithEpilogue(builder, {
    at: outermost.at,
    body() {
      row.forEach(({ name, args, at }, index) => {
        builder.move(a, builder.constant(null), at);
        builder.emit(Op.Annotate, at, {
          a,
          c: builder.constant(name),
          list: builder.values(args),
          to: processed[index],
        });
      });
      builder.statement(row.at(-1)!.body, a);
    },
    epilogue() {
      for (let index = row.length - 1; index >= 0; index--) {
        builder.emit(Op.EndAnnotation, row[index].at, { a });
        builder.place(processed[index]);
      }
    },
    catches: false,
  });
}
