import { once } from 'node:events';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { JexlEngine, JexlException } from 'jexl-vm';
import { useFolder } from '../tools/cli/support.js';

const SAVED = Buffer.from("\ufeff\r\n'é' + n\r\n", 'utf16le');

describe('readScript', () => {
  const jexl = new JexlEngine({ limits: { sourceLength: 100 } });
  const { at, write } = useFolder({ 'mes règles/100% é.jexl': SAVED, 'huge.jexl': ' '.repeat(1_000_000) });
  const server = createServer(({ url }, response) => {
    if (url === '/rule') response.end(SAVED);
    else if (url === '/unending') response.write(' '.repeat(1000));
    else response.writeHead(404).end('no');
  });
  const urlOf = (path) => `http://127.0.0.1:${server.address().port}${path}`;
  before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  after(() => server.close().closeAllConnections());

  async function failureOf(place) {
    const error = await jexl.readScript(place).catch((thrown) => thrown);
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
});
