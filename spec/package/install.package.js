// The package as its users get it: installed outside the checkout, from a tarball and from git.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { build } from 'esbuild';
import { JexlEngine } from 'jexl-vm';
import { useFolder } from '../tools/cli/support.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const MANIFEST = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const BYTES = `new Uint8Array([${new JexlEngine().createScript('6 * 7').toBytes()}])`;

const CONSUMER = {
  'package.json': '{"private": true}',
  'import.mjs': `import { JexlEngine } from 'jexl-vm';
    console.log(new JexlEngine().createExpression('a * 7').evaluate({ a: 6 }));`,
  'require.cjs': `const { JexlEngine } = require('jexl-vm');
    const { JexlLoader } = require('jexl-vm/load');
    console.log(new JexlLoader().load(new JexlEngine().createScript('6 * 7').toBytes()).execute());`,
  'load.mjs': `import { JexlLoader } from 'jexl-vm/load';
    console.log(new JexlLoader().load(${BYTES}).execute());`,
  'types.mts': `import { Decimal, JexlEngine, JexlException, UnifiedJEXL } from 'jexl-vm';
    import { JexlLoader, type RunResult } from 'jexl-vm/load';
    const jexl = new JexlEngine({ limits: { steps: 100 } });
    const script = new JexlLoader().load(jexl.createScript('a', 'a').toBytes());
    export const result: RunResult = script.run({ args: [Decimal.from('1')] });
    export const text: string = new UnifiedJEXL(jexl).createTemplate('').render();
    export const line = (error: unknown): number => (error instanceof JexlException ? error.info.line : 0);
    // @ts-expect-error There is no such limit.
    new JexlEngine({ limits: { stpes: 1 } });`,
};

/** Gives the standard output, and fails with all the output unless the command succeeds. */
function execute(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  expect(status, `${command} ${args.join(' ')}\n${stdout}${stderr}`).to.equal(0);
  return stdout;
}

const tool = (name) => join(ROOT, 'node_modules/.bin', name);

function itWorks(consumer) {
  for (const file of ['import.mjs', 'require.cjs', 'load.mjs'])
    it(`runs ${file}`, () => expect(execute(consumer.path, process.execPath, file)).to.equal('42\n'));

  it('has the command', () => {
    const jexl = consumer.at('node_modules/.bin/jexl');
    expect(execute(consumer.path, jexl, 'eval', '6.0 * 7')).to.equal('42.0\n');
    expect(execute(consumer.path, jexl, '--version')).to.equal(`${MANIFEST.version}\n`);
  });

  for (const [module, moduleResolution] of [
    ['nodenext', 'nodenext'],
    ['preserve', 'bundler'],
  ]) {
    it(`has types that need nothing else, under ${moduleResolution}`, () => {
      const compilerOptions = {
        module,
        moduleResolution,
        target: 'es2022',
        strict: true,
        skipLibCheck: false,
        types: [],
      };
      consumer.write('tsconfig.json', JSON.stringify({ compilerOptions, files: ['types.mts'] }));
      execute(consumer.path, tool('tsc'), '--noEmit');
    });
  }
}

function install(consumer, what) {
  execute(consumer.path, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', what);
}

describe('the package from npm pack', () => {
  const consumer = useFolder(CONSUMER);
  const tarball = () => consumer.at(`${MANIFEST.name}-${MANIFEST.version}.tgz`);
  before(() => {
    execute(ROOT, 'npm', 'pack', '--pack-destination', consumer.path);
    install(consumer, tarball());
  });

  itWorks(consumer);

  it('ships only the library, the command and their papers', () => {
    const files = execute(consumer.path, 'tar', '-tzf', tarball()).trim().split('\n');
    const wanted = /^package\/(?:dist\/bundle\/\w+\.js|dist\/(?:runtime|compiler|vm)\/.*\.d\.ts|README\.md)$/;
    expect(files.filter((file) => !wanted.test(file))).to.have.members(
      ['LICENSE', 'NOTICE', 'package.json'].map((name) => `package/${name}`),
    );
  });

  it('installs none of the development tools', () => {
    const installed = readdirSync(consumer.at('node_modules'));
    const tools = Object.keys(MANIFEST.devDependencies).map((name) => name.split('/')[0]);
    expect(installed.filter((name) => tools.includes(name))).to.deep.equal([]);
  });

  it('passes publint', () => void execute(ROOT, tool('publint'), 'run', tarball(), '--strict'));

  // That rule is for versions of Node that cannot require an ES module, which `engines` excludes.
  it('passes attw', () => void execute(ROOT, tool('attw'), tarball(), '--ignore-rules', 'cjs-resolves-to-esm'));

  for (const [entry, use, hasParser] of [
    ['jexl-vm', "new jexl.JexlEngine().createScript('6 * 7')", true],
    ['jexl-vm/load', `new jexl.JexlLoader().load(${BYTES})`, false],
  ]) {
    it(`bundles ${entry} for browsers, ${hasParser ? 'with' : 'without'} the parser`, async () => {
      const { outputFiles, metafile, warnings } = await build({
        stdin: { contents: `export * from '${entry}';`, resolveDir: consumer.path },
        bundle: true,
        minify: true,
        platform: 'browser',
        globalName: 'jexl',
        write: false,
        metafile: true,
      });
      expect(warnings).to.deep.equal([]);
      const inputs = Object.keys(metafile.inputs).join('\n');
      for (const name of ['moo', 'nearley']) expect(inputs.includes(`node_modules/${name}/`), name).to.equal(hasParser);
      const [{ text, contents }] = outputFiles;
      expect(runInNewContext(`${text}; ${use}.execute()`, { TextDecoder, TextEncoder, performance })).to.equal(42);
      const kilobytes = ({ length }) => `${(length / 1000).toFixed(1)} kB`;
      console.log(`      ${entry}: ${kilobytes(contents)} minified, ${kilobytes(gzipSync(contents))} gzipped`);
    });
  }
});

describe('the package from git', () => {
  const repository = useFolder();
  const consumer = useFolder(CONSUMER);
  before(() => {
    // A repository of the files as they are now, committed or not, and with nothing built.
    const files = execute(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
    for (const file of files.filter((name) => name !== '' && existsSync(join(ROOT, name))))
      cpSync(join(ROOT, file), repository.at(file));
    const git = (...args) => execute(repository.path, 'git', '-c', 'user.name=test', '-c', 'user.email=', ...args);
    git('init');
    git('add', '--all');
    git('commit', '--no-gpg-sign', '--message', 'The working tree');
    install(consumer, `git+${pathToFileURL(repository.path)}`);
  });

  itWorks(consumer);
});
