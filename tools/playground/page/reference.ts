// The functions of the chosen engine, as its completions describe them.
import { type Completion, JexlLanguage } from 'jexl-vm/language';
import { createEngine, type EngineName } from '../shared/engines.js';
import { byId, element, LONGEST_INPUT } from './dom.js';

/** What to write before a name, and a source after which its kind is completed. In Java's engine most are methods. */
const SECTIONS: Record<EngineName, Readonly<Record<string, string>>> = {
  rules: { '': '' },
  java: { '': '', 'text.': "''.", 'list.': '[...].', 'map.': '{:}.', 'set.': '{1}.', 'decimal.': '(1b).' },
};

export class Reference {
  private readonly input = byId<HTMLInputElement>('search');
  private engine: EngineName | undefined;
  private entries: readonly Completion[] = [];

  constructor(onSearch: () => void) {
    this.input.maxLength = LONGEST_INPUT;
    this.input.addEventListener('input', () => this.list());
    this.input.addEventListener('change', onSearch);
  }

  get search(): string {
    return this.input.value;
  }

  set search(text: string) {
    this.input.value = text;
    this.list();
  }

  describe(engine: EngineName): void {
    if (engine === this.engine) return;
    this.engine = engine;
    this.entries = entriesOf(engine);
    this.list();
  }

  /** Those with every word of the search; first, those that have one in their name. */
  private list(): void {
    const words = this.search.toLowerCase().split(/\s+/);
    const isNamed = ({ label }: Completion): number =>
      Number(words.some((word) => word && label.toLowerCase().includes(word)));
    const found = this.entries
      .filter(({ label, detail, description }) =>
        words.every((word) => `${label} ${detail} ${description}`.toLowerCase().includes(word)),
      )
      .sort((a, b) => isNamed(b) - isNamed(a));
    byId('found').textContent = `${found.length} of ${this.entries.length}`;
    byId('functions').replaceChildren(...found.map(draw));
    byId('functions').scrollTop = 0;
  }
}

function entriesOf(engine: EngineName): Completion[] {
  const language = new JexlLanguage(createEngine(engine));
  return Object.entries(SECTIONS[engine]).flatMap(([prefix, source]) =>
    language
      .complete(source, source.length)
      .options.filter(({ kind }) => kind === 'function' || kind === 'method')
      .map((option) => ({ ...option, label: prefix + option.label })),
  );
}

function draw({ label, detail, description }: Completion): HTMLElement {
  // The help marks code with back quotes.
  const help = description.split('`').map((piece, index) => (index % 2 === 0 ? piece : element('code', '', piece)));
  return element(
    'li',
    '',
    ...detail
      .split('\n')
      .map((signature) => element('p', 'signature', element('b', '', label), signature.replace(/^[^(]*/, ''))),
    element('p', '', ...help),
  );
}
