/* global ClipboardEvent, DataTransfer, document */
// Starts the playground as `make playground` does, and works its page as a visitor would.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { launchChromium } from './chromium.js';

export const SERVE = fileURLToPath(new URL('../../../tools/playground/serve.js', import.meta.url));

export async function startServer() {
  const env = { ...process.env, PORT: '' };
  const child = spawn(process.execPath, [SERVE], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const [said] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  const [address] = /http:\S+/.exec(said) ?? [];
  if (address === undefined) throw new Error('the playground did not start');
  return { address, stop: () => child.kill() };
}

/** Runs in the page. The browser's own insertion of text takes a minute for 2,000 lines. */
function paste(text) {
  const clipboardData = new DataTransfer();
  clipboardData.setData('text/plain', text);
  document.activeElement.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
}

class Visit {
  /** What the page logged as an error or threw, refusals by its policy included. */
  complaints = [];

  constructor(page) {
    this.page = page;
    page.on('console', (message) => message.type() === 'error' && this.complaints.push(message.text()));
    page.on('pageerror', (error) => this.complaints.push(error.message));
  }

  editor(name) {
    return this.page.getByRole('textbox', { name, exact: true });
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  async pick(name) {
    await this.page.getByRole('radio', { name, exact: true }).check();
  }

  async write(name, text, index = 0) {
    await this.editor(name).nth(index).focus();
    await this.page.keyboard.press('ControlOrMeta+A');
    await (text === '' ? this.page.keyboard.press('Delete') : this.page.evaluate(paste, text));
  }

  async choose(name, label) {
    await this.page.getByRole('combobox', { name }).selectOption({ label });
  }

  /** Waits for the run to end. */
  async result() {
    await this.page.waitForSelector('body[data-state=settled]');
    return (await this.texts('#result > h3, #result > pre, #result > p')).join('\n');
  }

  async run(source, context = '{}', form = 'Script') {
    await this.choose('Compile as', form);
    await this.write('Context', context);
    await this.write('Source', source);
    return this.result();
  }

  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }
}

/** Adds the hooks to a suite, and returns a function that opens the page. A test fails if its page complains. */
export function usePlayground() {
  let server, browser;
  const visits = [];
  before(async () => {
    server = await startServer();
    browser = await launchChromium();
  });
  afterEach(async () => {
    for (const { page, complaints } of visits.splice(0)) {
      await page.close();
      expect(complaints).to.deep.equal([]);
    }
  });
  after(async () => {
    server?.stop();
    await browser?.close();
  });
  return async (options, hash = '') => {
    const visit = new Visit(await browser.newPage(options));
    visits.push(visit);
    await visit.page.goto(server.address + hash);
    await visit.result();
    return visit;
  };
}
