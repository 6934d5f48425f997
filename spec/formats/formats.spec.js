import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { JexlEngine, UnifiedJEXL } from '../../dist/vm/index.js';
import { JexlException, JexlLoader } from '../../dist/vm/load.js';
import { decode } from '../../dist/compiler/bytecode/codec.js';
import { tagOf } from '../../dist/compiler/bytecode/constants.js';
import { FLAGS, OPCODE_LIST } from '../../dist/compiler/bytecode/opcodes.js';
import { HANDLER_KIND_NAMES } from '../../dist/compiler/bytecode/program.js';
import { DEFAULT_LIMITS } from '../../dist/runtime/errors/limits.js';
import { OPTIONS, resultOf, SAMPLES } from './samples.js';

const CONSTANT_KINDS = 11;

const read = (name, extension) => readFileSync(new URL(`1/${name}.${extension}`, import.meta.url));

describe('the stored samples of format 1', () => {
  for (const [name, { source }] of Object.entries(SAMPLES)) {
    it(`${name} gives its result on both tiers, and is written back as it was read`, () => {
      for (const jit of [false, 'always']) {
        const script = new JexlEngine({ ...OPTIONS, jit }).load(read(name, 'bin'));
        expect(resultOf(script)).to.equal(String(read(name, 'result')));
        expect(script.getSourceText()).to.equal(source === false ? null : String(read(name, 'jexl')));
        expect(Buffer.from(script.toBytes())).to.deep.equal(read(name, 'bin'));
      }
    });
  }

  it('use every opcode, flag, kind of handler and kind of constant', () => {
    const programs = Object.keys(SAMPLES).map((name) => decode(read(name, 'bin'), DEFAULT_LIMITS));
    const routines = programs.flatMap((program) => program.routines);
    const code = routines.flatMap((routine) => routine.code);
    const handlers = routines.flatMap((routine) => routine.handlers);
    expect([
      ...OPCODE_LIST.filter((opcode) => !code.some(({ op }) => op === opcode.code)).map(({ name }) => name),
      ...Object.keys(FLAGS).filter((name) => !code.some(({ flags }) => flags & FLAGS[name][0])),
      ...HANDLER_KIND_NAMES.filter((_, number) => !handlers.some(({ kind }) => kind === number)),
    ]).to.deep.equal([]);
    expect(new Set(programs.flatMap(({ constants }) => constants.map(tagOf))).size).to.equal(CONSTANT_KINDS);
  });
});

describe("'jexl-vm/load'", () => {
  const jexl = new JexlEngine();
  const templateBytes = (text) => new UnifiedJEXL(jexl, { escape: 'html' }).createTemplate(text).toBytes();

  it('runs scripts and templates from bytes', () => {
    const loader = new JexlLoader();
    expect(loader.load(jexl.createScript('x * 2', 'x').toBytes()).execute({}, 21)).to.equal(42);
    expect(loader.loadTemplate(templateBytes('<b>${x}</b>')).render({ x: '&' })).to.equal('<b>&amp;</b>');
  });

  it('says that it cannot compile a nested placeholder', () => {
    const template = new JexlLoader().loadTemplate(templateBytes("#{${'1'}}"));
    expect(() => template.render()).to.throw(JexlException.Feature, "'jexl-vm/load' cannot");
  });

  it('has neither moo nor nearley in its import graph', () => {
    function packagesOf(entry) {
      const files = new Set([import.meta.resolve(entry)]);
      const packages = [];
      for (const file of files) {
        for (const [, name] of readFileSync(new URL(file), 'utf8').matchAll(
          /(?<!{)\b(?:from |import[ (])['"](\S+)['"]/g,
        )) {
          if (name.startsWith('.')) files.add(new URL(name, file).href);
          else packages.push(name);
        }
      }
      return packages;
    }
    expect(packagesOf('jexl-vm')).to.include('moo').and.include('nearley');
    expect(packagesOf('jexl-vm/load')).to.not.include('moo').and.not.include('nearley');
  });
});
