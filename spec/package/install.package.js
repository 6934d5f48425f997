// The package as its users get it: installed outside the checkout, from a tarball and from git.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { ENTRIES } from '../../tools/package/entries.js';
import { MANIFEST } from '../../tools/package/manifest.js';
import { bundleForBrowsers } from '../../tools/package/size.js';
import { useFolder } from '../tools/cli/support.js';
import { BYTES, CONSUMER } from './consumer.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const JEST = join(ROOT, 'tools/package/jest/node_modules/.bin/jest');
const PEERS = Object.entries(MANIFEST.peerDependencies).map(([name, range]) => `${name}@${range}`);

/** Gives the standard output, and fails with all the output unless the command succeeds. */
function execute(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  expect(status, `${command} ${args.join(' ')}\n${stdout}${stderr}`).to.equal(0);
  return stdout;
}

const tool = (name) => join(ROOT, 'node_modules/.bin', name);

function itWorks(consumer) {
  for (const file of ['import.mjs', 'require.cjs', 'load.mjs', 'one-copy.mjs', 'editor.mjs', 'editor.cjs'])
    it(`runs ${file}`, () => expect(execute(consumer.path, process.execPath, file)).to.equal('42\n'));

  it('has the command', () => {
    const jexl = consumer.at('node_modules/.bin/jexl');
    expect(execute(consumer.path, jexl, 'eval', '6.0 * 7')).to.equal('42.0\n');
    expect(execute(consumer.path, jexl, '--version')).to.equal(`${MANIFEST.version}\n`);
  });

  for (const [module, moduleResolution, files] of [
    ['node16', 'node16', ['types.cts', 'types.mts', 'mixed.mts']],
    ['nodenext', 'nodenext', ['types.cts', 'types.mts', 'mixed.mts']],
    ['preserve', 'bundler', ['types.mts']],
  ]) {
    it(`has types that need nothing else, under ${moduleResolution}`, () => {
      const compilerOptions = {
        module,
        moduleResolution,
        target: 'es2022',
        strict: true,
        skipLibCheck: false,
        types: [],
        outDir: 'out',
      };
      consumer.write('tsconfig.json', JSON.stringify({ compilerOptions, files }));
      execute(consumer.path, tool('tsc'));
      for (const file of files) execute(consumer.path, process.execPath, `out/${file.replace(/ts$/, 'js')}`);
    });
  }
}

function install(consumer, ...packages) {
  execute(consumer.path, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages);
}

describe('the package from npm pack', () => {
  const consumer = useFolder(CONSUMER);
  const tarball = () => consumer.at(`${MANIFEST.name}-${MANIFEST.version}.tgz`);
  let installed, withoutPeers;
  before(() => {
    execute(ROOT, 'npm', 'pack', '--pack-destination', consumer.path);
    install(consumer, tarball());
    installed = readdirSync(consumer.at('node_modules'));
    withoutPeers = spawnSync(process.execPath, ['one-copy.mjs'], { cwd: consumer.path, encoding: 'utf8' });
    install(consumer, ...PEERS);
  });

  itWorks(consumer);

  it('ships only the library, the command and their papers', () => {
    const files = execute(consumer.path, 'tar', '-tzf', tarball()).trim().split('\n');
    const wanted =
      /^package\/(?:dist\/bundle\/[\w-]+\.(?:c?js|d\.cts)|dist\/(?!tools\/(?:cli|examples)\/).*\.d\.ts|README\.md)$/;
    expect(files.filter((file) => !wanted.test(file))).to.have.members(
      ['CHANGELOG.md', 'LICENSE', 'NOTICE', 'package.json'].map((name) => `package/${name}`),
    );
  });

  it('installs none of the development tools', () => {
    const tools = Object.keys(MANIFEST.devDependencies).map((name) => name.split('/')[0]);
    expect(installed.filter((name) => tools.includes(name))).to.deep.equal([]);
  });

  it('needs CodeMirror only for its own entry', () => {
    expect(withoutPeers).to.include({ stdout: '42\n', stderr: '' });
  });

  it('passes publint', () => void execute(ROOT, tool('publint'), 'run', tarball(), '--strict'));

  it('passes attw', () => void execute(ROOT, tool('attw'), tarball()));

  for (const environment of ['node', 'jsdom']) {
    it(`works in a CommonJS project under Jest, in the ${environment} environment`, () => {
      execute(consumer.path, JEST, '--env', environment, '--cacheDirectory', consumer.at('.cache'));
    });
  }

  it('works where Node cannot require an ES module', () => {
    expect(execute(consumer.path, process.execPath, '--no-experimental-require-module', 'require.cjs')).to.equal(
      '42\n',
    );
  });

  it('is one copy in a bundle that both imports and requires it', async () => {
    const { inputs } = await bundleForBrowsers('./both.js', consumer.path);
    const formats = Object.keys(inputs).flatMap((path) => /jexl-vm\/dist\/.*\.(c?js)$/.exec(path)?.[1] ?? []);
    expect([...new Set(formats)]).to.deep.equal(['js']);
  });

  for (const { specifier, mostBytes } of ENTRIES) {
    it(`bundles ${specifier} for browsers${mostBytes ? `, in under ${mostBytes} bytes gzipped` : ''}`, async () => {
      const { warnings, gzipped } = await bundleForBrowsers(specifier, consumer.path);
      expect(warnings).to.deep.equal([]);
      if (mostBytes) expect(gzipped, '`make size` shows what takes the room').to.be.below(mostBytes);
    });
  }

  for (const [entry, use, hasParser] of [
    ['jexl-vm', "new jexl.JexlEngine().createScript('6 * 7')", true],
    ['jexl-vm/load', `new jexl.JexlLoader().load(${BYTES})`, false],
  ]) {
    it(`runs ${entry} from a bundle, ${hasParser ? 'with' : 'without'} the parser`, async () => {
      const { text, inputs } = await bundleForBrowsers(entry, consumer.path);
      const paths = Object.keys(inputs).join('\n');
      for (const name of ['moo', 'nearley']) expect(paths.includes(`node_modules/${name}/`), name).to.equal(hasParser);
      expect(runInNewContext(`${text}; ${use}.execute()`, { TextDecoder, TextEncoder, performance })).to.equal(42);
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
    install(consumer, `git+${pathToFileURL(repository.path)}`, ...PEERS);
  });

  itWorks(consumer);
});
