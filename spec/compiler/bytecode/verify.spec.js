import { expect } from 'chai';
import { JexlException, JexlLoader } from '../../../dist/vm/load.js';
import { OPCODE_LIST, REASON_NAMES } from '../../../dist/compiler/bytecode/opcodes.js';
import { HANDLER_KIND_NAMES } from '../../../dist/compiler/bytecode/program.js';
import { DEFAULT_ORIGIN, Source } from '../../../dist/compiler/source.js';
import { Pattern } from '../../../dist/runtime/regex/pattern.js';
import { bytesOf, Flag, instruction, Op, routine } from './craft.js';

const RETURN = instruction(Op.Return);
const MOVE = instruction(Op.Move);
const END = instruction(Op.EndAnnotation);
const annotate = (target) => instruction(Op.Annotate, { target });
const jump = (target) => instruction(Op.Jump, { target });
const closure = (b) => instruction(Op.Closure, { b });

const doing = (...code) => ({ code: [...code, RETURN] });
const handling = (fields) => ({
  ...doing(MOVE, MOVE),
  handlers: [{ kind: 0, start: 0, end: 1, target: 2, register: 0, ...fields }],
});
const capturing = (captures, fields) => ({
  ...doing(closure(1)),
  locals: ['x'],
  registerCount: 2,
  functions: [routine({ locals: ['x'], registerCount: 2, captures, ...fields })],
});

const load = (fields, limits) => new JexlLoader({ limits }).load(bytesOf(fields));

function expectMalformed(fields, message) {
  expect(() => load(fields)).to.throw(JexlException.Bytecode, message);
}

describe('the verifier', () => {
  it('accepts the programs from which the faulty ones below are made', () => {
    const sound = [{}, handling(), capturing([{ from: 0, to: 0 }]), doing(annotate(3), jump(2), END)];
    for (const fields of sound) expect(() => load(fields).execute()).to.not.throw();
  });

  const FAULTS = {
    'it has no top level': [{ routines: [] }, { captures: [{ from: 0, to: 0 }] }],
    'the template has no writer': [{ kind: 'template' }, { kind: 'template', locals: ['x'], parameterCount: 1 }],
    'a variable has no name': [{ variables: [[]] }],
    'it has too few registers': [{ parameterCount: 1 }, { locals: ['x', 'y'] }],
    'it has more registers than it can use': [{ registerCount: 1000 }],
    'control runs off the end': [{ code: [] }, { code: [MOVE] }, { code: [instruction(Op.JumpIf)] }],
    'the position is outside the source': [doing({ ...MOVE, position: 1 })],
    'the path is empty': [doing(instruction(Op.GetPath, { target: 1 }))],
    'a key has no value': [doing(instruction(Op.NewMap, { list: [0] }))],
    'a handler has no such kind or register': [
      handling({ kind: HANDLER_KIND_NAMES.length }),
      handling({ register: 1 }),
    ],
    'a handler does not lead forwards': [{ end: 0 }, { target: 0 }, { end: 2, target: 1 }, { target: 3 }].map(handling),
    'the annotation has no end': [doing(annotate(2), MOVE), doing(annotate(1))],
    'the jump leaves an annotation': [
      doing(annotate(3), jump(3), END),
      doing(annotate(3), jump(0), END),
      doing(annotate(3), annotate(4), END, END),
    ],
    'nothing creates this routine': [{ functions: [routine()] }],
    'it cannot create that routine': [
      doing(closure(0)),
      doing(closure(1)),
      { ...doing(closure(1), closure(1)), functions: [routine()] },
      { ...doing(closure(1)), functions: [routine(doing(closure(1)))] },
    ],
    'a routine has more captures than locals': [capturing(Array(2).fill({ from: 0, to: 0 }))],
    'a capture is not of a local': [
      capturing([{ from: 1, to: 0 }]),
      capturing([{ from: 0, to: 1 }]),
      capturing([{ from: 0, to: 0 }], { parameterCount: 1 }),
    ],
  };
  for (const [message, programs] of Object.entries(FAULTS))
    it(`says when ${message}`, () => programs.forEach((fields) => expectMalformed(fields, message)));

  const REGISTER = [1, 'there is no such register'];
  const CONSTANT = [~2, 'there is no such constant'];
  const BAD_OPERANDS = {
    register: [REGISTER],
    value: [REGISTER, CONSTANT],
    constant: [CONSTANT],
    name: [CONSTANT, [~1, 'a name is not a string']],
    routine: [[9, 'it cannot create that routine']],
    reason: [[REASON_NAMES.length, 'there is no such reason']],
  };
  for (const opcode of OPCODE_LIST) {
    it(`checks every field of ${opcode.name}`, () => {
      const program = (fields) => ({
        ...doing(
          instruction(opcode.code, { list: [0, 0], target: 2, b: Number(opcode.b === 'routine'), ...fields }),
          END,
        ),
        functions: opcode.b === 'routine' ? [routine()] : [],
      });
      load(program());
      for (const field of ['a', 'b', 'c', 'list']) {
        for (const [operand, message] of BAD_OPERANDS[opcode[field]] ?? [])
          expectMalformed(program({ [field]: field === 'list' ? [0, operand] : operand }), message);
      }
      const stranger = opcode.flags & Flag.Negated ? Flag.Escaped : Flag.Negated;
      if (opcode.flags) expectMalformed(program({ flags: stranger }), 'a flag does not belong to the opcode');
      const targets = { forward: [0, 3], anywhere: [3] }[opcode.jump] ?? [];
      for (const target of targets) expectMalformed(program({ target }), 'the jump has no valid target');
    });
  }

  const EXCESSES = [
    ['a long source', { source: new Source('1234', DEFAULT_ORIGIN) }, { sourceLength: 3 }],
    ['a long stripped source', { source: new Source([2, 2], DEFAULT_ORIGIN) }, { sourceLength: 3 }],
    ['more bytes than any source gives', { constants: ['a'.repeat(100_000)] }, { sourceLength: 3 }],
    ['more items than any source gives', { constants: Array(70_000).fill(null) }, { sourceLength: 1000 }],
    [
      'more patterns than any source holds',
      { constants: Array(100).fill(new Pattern('a'.repeat(500))) },
      { sourceLength: 1000 },
    ],
    ['nested annotations', doing(annotate(4), annotate(3), END, END), { nesting: 1 }],
    ['nested routines', { ...doing(closure(1)), functions: [routine(doing(closure(2))), routine()] }, { nesting: 1 }],
  ];
  for (const [what, fields, limits] of EXCESSES) {
    it(`holds ${what} to the loading engine's limits`, () => {
      load(fields);
      expect(() => load(fields, limits)).to.throw(JexlException.Limit, `limits.${Object.keys(limits)}`);
    });
  }
});

describe('crafted code', () => {
  for (const jit of [false, 'always']) {
    const loader = new JexlLoader({ jit, limits: { steps: 1000 } });

    it(`pays for a jump to itself, and for a loop through a handler (jit: ${jit})`, () => {
      const throwing = { code: [instruction(Op.Throw), jump(0)], handlers: handling({ target: 1 }).handlers };
      for (const fields of [{ code: [jump(0)] }, throwing])
        expect(() => loader.load(bytesOf(fields)).execute()).to.throw(JexlException.Limit, 'limits.steps');
    });

    it(`finds null in the registers that an earlier run and call have used (jit: ${jit})`, () => {
      const list = [0, 1, 2];
      const fill = list.map((a) => instruction(Op.Move, { a, b: ~0 }));
      const peek = { registerCount: 3, ...doing(instruction(Op.NewList, { list })) };
      const call = (b) => [closure(b), instruction(Op.Call)];
      const functions = [routine({ registerCount: 3, ...doing(...fill) }), routine(peek)];
      const calls = bytesOf({ ...doing(...call(1), ...call(2)), functions });
      for (const bytes of [calls, bytesOf(peek)])
        expect(loader.load(bytes).execute()).to.deep.equal([null, null, null]);
    });
  }
});
