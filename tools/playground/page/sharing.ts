// Keeps the address up to date with the page, and the page with the address.
import { byId } from './dom.js';
import { OPENING } from './examples.js';
import { LinkError, readLink, type State, writeLink } from './link.js';

/** Milliseconds for which the button says that it has copied. */
const CONFIRMATION = 2000;

export class Sharing {
  /** Writing is asynchronous, and the last state must win. */
  private writing = Promise.resolve<string | undefined>(undefined);

  constructor(
    private readonly current: () => State,
    private readonly open: (state: State) => void,
  ) {
    byId('share').addEventListener('click', () => void this.copy());
    addEventListener('hashchange', () => void this.follow());
  }

  /** Opens what the address says; gives false if its link is unsound. */
  async follow(): Promise<boolean> {
    announce('');
    try {
      this.open(location.hash === '' ? OPENING : await readLink(location.hash));
      return true;
    } catch (thrown) {
      announce(`This link cannot be opened: ${causeOf(thrown)}.`);
      return false;
    }
  }

  /** Gives the cause if there can be no link. The address then has none, rather than one to an earlier state. */
  remember(how: 'replaceState' | 'pushState' = 'replaceState'): Promise<string | undefined> {
    announce('');
    const state = this.current();
    this.writing = this.writing.then(async () => {
      const address = location.pathname + location.search;
      const [hash, cause] = await writeLink(state).then(
        (hash) => [hash],
        (thrown) => ['', causeOf(thrown)],
      );
      history[how](null, '', address + hash);
      return cause;
    });
    return this.writing;
  }

  private async copy(): Promise<void> {
    const cause = await this.remember();
    if (cause !== undefined) return announce(`There can be no link to this page: ${cause}.`);
    try {
      await navigator.clipboard.writeText(location.href);
    } catch {
      return announce('The browser does not allow copying. The link is in its address bar.');
    }
    byId('share').textContent = 'Copied ✓';
    setTimeout(() => (byId('share').textContent = 'Copy link'), CONFIRMATION);
  }
}

function announce(text: string): void {
  byId('alert').textContent = text;
}

function causeOf(thrown: unknown): string {
  if (thrown instanceof LinkError) return thrown.message;
  throw thrown;
}
