import { once } from 'node:events';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { JexlEngine, JexlException } from 'jexl-vm';
import { useFolder } from '../tools/cli/support.js';

const SAVED = Buffer.from("\ufeff\r\n'é' + n\r\n", 'utf16le');
const LATIN = Buffer.from("'\xc4\xe0'", 'latin1');

describe('readScript', () => {
  const jexl = new JexlEngine({ limits: { sourceLength: 100 } });
  const { at, write } = useFolder({ 'mes règles/100% é.jexl': SAVED, 'huge.jexl': ' '.repeat(1_000_000) });
  const server = createServer(({ url }, response) => {
    const { pathname, searchParams: query } = new URL(urlOf(url));
    if (pathname === '/typed') response.setHeader('content-type', query.get('type')).end(query.get('hex'), 'hex');
    else if (url === '/rule') response.end(SAVED);
    else if (url === '/silent') server.emit('stall', response);
    else if (url === '/stalled') response.write('1', () => server.emit('stall', response));
    else if (url === '/unending') response.write(' '.repeat(1000));
    else response.writeHead(404).end('no');
  });
  const urlOf = (path) => `http://127.0.0.1:${server.address().port}${path}`;
  const served = (type, bytes) => urlOf(`/typed?${new URLSearchParams({ type, hex: bytes.toString('hex') })}`);
  before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  after(() => server.close().closeAllConnections());

  async function failureOf(place, options) {
    const error = await jexl.readScript(place, options).catch((thrown) => thrown);
    expect(error).to.be.instanceOf(JexlException);
    return error;
  }

  it('reads a path, and file, http and data URLs', async () => {
    const path = at('mes règles/100% é.jexl');
    const file = pathToFileURL(path);
    for (const place of [path, file, file.href, urlOf('/rule'), `data:;base64,${SAVED.toString('base64')}`])
      expect((await jexl.readScript(place, 'n')).execute({}, 1)).to.equal('é1');
  });

  it('says why it cannot read', async () => {
    expect((await failureOf(at('gone.jexl'))).message).to.match(/^cannot read .*gone\.jexl: .*no such file/);
    expect((await failureOf(urlOf('/gone'))).message).to.include('the server answered 404');
  });

  it('takes a source of the greatest length in its longest encoding', async () => {
    const path = write('longest.jexl', Buffer.from(`\ufeff${'\r\n'.repeat(99)}1`, 'utf16le'));
    expect((await jexl.readScript(path)).execute()).to.equal(1);
  });

  it('refuses a huge file', async () => {
    expect(await failureOf(at('huge.jexl'))).to.include({ kind: 'limit', limit: 'sourceLength' });
  });

  it('refuses a long response without waiting for its end', async () => {
    expect(await failureOf(urlOf('/unending'))).to.include({ kind: 'limit', limit: 'sourceLength' });
  });

  for (const [type, bytes, expected] of [
    ['text/plain; charset=windows-1251', LATIN, 'Да'],
    ['text/plain;CHARSET="ISO-8859-1"; format=flowed', LATIN, 'Äà'],
    ['text/plain; note="a;charset=utf-8"; charset=cp1251', LATIN, 'Да'],
    ['text/plain; charset=utf-16be', Buffer.from("'Да'", 'utf16le').swap16(), 'Да'],
    ['text/plain; charset=windows-1251', Buffer.from("\ufeff'é'"), 'é'],
    ['text/plain; charset=klingon', Buffer.from("\ufeff'é'"), 'é'],
    ['text/plain; charset=', Buffer.from("'é'"), 'é'],
    ['text/plain', Buffer.from("'é'"), 'é'],
  ]) {
    it(`reads ${expected} from a reply of the type ${type}`, async () => {
      expect((await jexl.readScript(served(type, bytes))).execute()).to.equal(expected);
    });
  }

  it('takes a data URL for UTF-8 unless it names a charset', async () => {
    expect((await jexl.readScript("data:,'é'")).execute()).to.equal('é');
    expect((await jexl.readScript("data:;charset=windows-1251,'%c4%e0'")).execute()).to.equal('Да');
  });

  it("prefers the engine's charset to the reply's", async () => {
    const engine = new JexlEngine({ charset: 'windows-1251' });
    for (const type of ['text/plain; charset=iso-8859-1', 'text/plain; charset=klingon'])
      expect((await engine.readScript(served(type, LATIN))).execute()).to.equal('Да');
  });

  it("names the option when the reply's charset is unknown or untrue", async () => {
    const unknown = await failureOf(served('text/plain; charset=klingon', LATIN));
    expect(unknown.message).to.match(/^cannot read http.*: its charset 'klingon' is unknown: .* the option 'charset'$/);
    const untrue = await failureOf(served('text/plain; charset=utf-8', LATIN), { name: 'a.jexl' });
    expect(untrue.message).to.match(/^a\.jexl:1:2: the bytes here are not valid utf-8: .* the option 'charset'$/);
  });

  it('reads under a signal, and refuses what is not one', async () => {
    const { signal } = new AbortController();
    for (const place of [at('mes règles/100% é.jexl'), urlOf('/rule')])
      expect((await jexl.readScript(place, { signal, parameters: ['n'] })).execute({}, 1)).to.equal('é1');
    expect((await failureOf(urlOf('/rule'), { signal: true })).message).to.include("'signal' must be an AbortSignal");
  });

  it('does not start once its signal has aborted', async () => {
    for (const place of [at('gone.jexl'), urlOf('/rule')])
      expect(await failureOf(place, { signal: AbortSignal.abort('why') })).to.include({ kind: 'cancel', cause: 'why' });
  });

  it('stops reading a file when its signal aborts', async () => {
    const controller = new AbortController();
    const failure = failureOf(at('huge.jexl'), { signal: controller.signal });
    controller.abort('why');
    expect(await failure).to.include({ kind: 'cancel', cause: 'why' });
  });

  for (const path of ['/silent', '/stalled']) {
    it(`hangs up on ${path} when its signal aborts`, async () => {
      const controller = new AbortController();
      const failure = failureOf(urlOf(path), { signal: controller.signal });
      const [response] = await once(server, 'stall');
      const closed = once(response, 'close');
      controller.abort('why');
      expect(await failure).to.include({ kind: 'cancel', cause: 'why' });
      await closed;
    });
  }
});
