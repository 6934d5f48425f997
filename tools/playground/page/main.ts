// The page: every change starts a run, and the worker's replies fill in the rest.
import type { Failure, Form, Reply, Usage } from '../shared/messages.js';
import { button, byId, Choice, element } from './dom.js';
import { type Example, EXAMPLES, OPENING } from './examples.js';
import { chooseLimits, chosenLimits, offerLimits, showUsage } from './limits.js';
import type { State } from './link.js';
import { Reference } from './reference.js';
import { describeFailure } from './result.js';
import { Runner } from './runner.js';
import { Sharing } from './sharing.js';
import { Workbench } from './workbench.js';

/** Milliseconds without typing before a run starts. */
const PAUSE = 250;
/** Milliseconds before a run is announced, so that quick ones do not flicker. */
const PATIENCE = 400;

class Playground {
  private readonly engine = new Choice<State['engine']>('engine', () => this.change());
  private readonly view = new Choice<State['view']>('view', () => this.change());
  private readonly tool = new Choice<State['tool']>('tool', () => void this.sharing.remember());
  private readonly form = byId<HTMLSelectElement>('form');
  private readonly workbench = new Workbench(() => this.changeSoon());
  private readonly reference = new Reference(() => void this.sharing.remember());
  private readonly sharing: Sharing = new Sharing(
    () => this.state,
    (state) => this.open(state),
  );
  private readonly runner = new Runner(
    (reply) => this.receive(reply),
    (message) => this.abandon(describeFailure({ title: 'The playground failed', message })),
  );
  /** Waits for the pause in typing, and then for the run to be slow. */
  private timer: number | undefined;

  async start(): Promise<void> {
    offerLimits(() => this.change());
    this.form.addEventListener('change', () => this.change());
    byId('run').addEventListener('click', () => this.change());
    byId('stop').addEventListener('click', () => this.stop());
    byId('format').addEventListener('click', () => this.format());
    document.addEventListener('keydown', (event) => this.press(event));
    byId('examples').append(...EXAMPLES.map((example) => button(example.title, () => this.openExample(example))));
    if (!(await this.sharing.follow())) this.open(OPENING);
  }

  private get state(): State {
    return {
      engine: this.engine.value,
      view: this.view.value,
      form: this.form.value as Form,
      ...this.workbench.texts,
      limits: chosenLimits(),
      tool: this.tool.value,
      search: this.reference.search,
    };
  }

  private open(state: Partial<State>): void {
    const { engine, view, form, limits, tool, search } = { ...this.state, ...state };
    [this.engine.value, this.view.value, this.tool.value] = [engine, view, tool];
    this.form.value = form;
    this.reference.search = search;
    chooseLimits(limits);
    this.workbench.write(state);
    this.run();
  }

  /** As a new entry of the history, so that Back brings back what it replaces. */
  private openExample({ state }: Example): void {
    void this.sharing.remember();
    this.open(state);
    void this.sharing.remember('pushState');
  }

  private press(event: KeyboardEvent): void {
    if (event.key === 'Escape') this.stop();
    else if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      this.change();
    }
  }

  private format(): void {
    if (byId('format').ariaDisabled === 'false') this.workbench.format();
  }

  private changeSoon(): void {
    this.runner.stop();
    this.wait(PAUSE, () => this.change());
  }

  private change(): void {
    this.run();
    void this.sharing.remember();
  }

  private run(): void {
    const { state } = this;
    this.runner.run(state);
    this.wait(PATIENCE, () => {
      byId('result').replaceChildren(element('p', '', 'Running…'));
      showUsage();
      byId('stop').ariaDisabled = 'false';
    });
    this.reference.describe(state.engine);
    [...byId('examples').children].forEach((chip, index) => {
      chip.ariaPressed = String(JSON.stringify({ ...state, ...EXAMPLES[index].state }) === JSON.stringify(state));
    });
  }

  private stop(): void {
    if (!this.runner.isBusy) return;
    this.runner.stop();
    this.abandon([element('p', '', 'Stopped.')]);
  }

  private receive(reply: Reply): void {
    const { state, workbench } = this;
    if (reply.type === 'prepared') {
      workbench.configure(state, reply.schema);
      workbench.bytecode.show(reply.compiled, state.view === 'rules' ? 'rules' : state.form);
      byId('format').ariaDisabled = String(reply.compiled === undefined || state.form === 'template');
    } else {
      const { outcome } = reply;
      this.settle(workbench.show(reply), outcome.usage, outcome.view === 'source' ? outcome.failure : undefined);
    }
  }

  private wait(milliseconds: number, then: () => void): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(then, milliseconds);
    document.body.dataset.state = 'pending';
  }

  private abandon(result: readonly HTMLElement[]): void {
    this.workbench.clear();
    this.settle(result);
  }

  private settle(result: readonly HTMLElement[], usage?: Usage, failure?: Failure): void {
    clearTimeout(this.timer);
    byId('result').replaceChildren(...result);
    showUsage(usage, failure?.limit);
    document.body.dataset.state = 'settled';
    byId('stop').ariaDisabled = 'true';
  }
}

await new Playground().start();
