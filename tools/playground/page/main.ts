// The page: every change starts a run, and the worker's replies fill in the rest.
import type { Compiled, Form, Problem, Reply } from '../messages.js';
import { BytecodeView, followCursor } from './bytecode.js';
import { byId, element } from './dom.js';
import { createContextEditor, createSourceEditor, replaceText, setForm, underline } from './editors.js';
import { type Example, EXAMPLES } from './examples.js';
import { chosenLimits, offerLimits, showSize } from './limits.js';
import { showNotice, showProblems, showValue } from './result.js';
import { Runner } from './runner.js';

/** Milliseconds without typing before a run starts. */
const PAUSE = 250;
/** Milliseconds before a run is announced, so that quick ones do not flicker. */
const PATIENCE = 400;

class Playground {
  private readonly form = byId<HTMLSelectElement>('form');
  private readonly source = createSourceEditor(
    () => this.runSoon(),
    followCursor((line) => this.bytecode.selectLine(line)),
  );
  private readonly context = createContextEditor(() => this.runSoon());
  private readonly bytecode: BytecodeView = new BytecodeView(this.source);
  private readonly runner = new Runner(
    (reply) => this.receive(reply),
    (reason) => this.fail(reason),
  );
  private compiled: Compiled | null = null;
  /** Waits for the pause in typing, and then for the run to be slow. */
  private timer: number | undefined;

  start(): void {
    offerLimits(() => this.run());
    this.form.addEventListener('change', () => this.changeForm());
    byId('run').addEventListener('click', () => this.run());
    byId('stop').addEventListener('click', () => this.stop());
    byId('download').addEventListener('click', () => this.download());
    document.addEventListener('keydown', (event) => this.press(event));
    const buttons = EXAMPLES.map((example) => {
      const button = element('button', example.title);
      button.addEventListener('click', () => this.open(example));
      return button;
    });
    byId('examples').append(...buttons);
    this.open(EXAMPLES[0]);
  }

  private open({ form, source, context }: Example): void {
    replaceText(this.source, source);
    replaceText(this.context, context);
    this.form.value = form;
    this.changeForm();
  }

  private changeForm(): void {
    this.source.dispatch({ effects: setForm.of(this.form.value as Form) });
    this.run();
  }

  private press(event: KeyboardEvent): void {
    if (event.key === 'Escape') this.stop();
    else if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      this.run();
    }
  }

  private runSoon(): void {
    this.runner.stop();
    this.wait(PAUSE, () => this.run());
  }

  private run(): void {
    const [source, context] = [this.source, this.context].map(({ state }) => state.doc.toString());
    this.runner.run({ form: this.form.value as Form, source, context, limits: chosenLimits() });
    this.wait(PATIENCE, () => {
      showNotice('Running…');
      byId('stop').ariaDisabled = 'false';
    });
    [...byId('examples').children].forEach((button, index) => {
      button.ariaPressed = String(EXAMPLES[index].source === source);
    });
  }

  private stop(): void {
    if (!this.runner.isBusy) return;
    this.runner.stop();
    showNotice('Stopped.');
    this.settle([]);
  }

  private receive(reply: Reply): void {
    if (reply.type === 'checked') {
      this.showCompiled(reply.compiled);
      if (reply.problems.length > 0) this.settle(reply.problems);
      else this.underline([]);
    } else if ('text' in reply.outcome) {
      showValue(reply.outcome.text, reply.outcome.usage);
      this.settle([]);
    } else this.settle([reply.outcome]);
  }

  private fail(message: string): void {
    showProblems([{ title: 'The playground failed', message }]);
    this.settle([]);
  }

  private wait(milliseconds: number, then: () => void): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(then, milliseconds);
    byId('outcome').dataset.state = 'pending';
  }

  private settle(problems: readonly Problem[]): void {
    clearTimeout(this.timer);
    if (problems.length > 0) showProblems(problems);
    this.underline(problems);
    byId('outcome').dataset.state = 'settled';
    byId('stop').ariaDisabled = 'true';
  }

  private underline(problems: readonly Problem[]): void {
    for (const name of ['source', 'context'] as const) {
      const problem = problems.find(({ editor }) => editor === name);
      underline(this[name], problem);
    }
  }

  private showCompiled(compiled: Compiled | null): void {
    this.compiled = compiled;
    this.bytecode.show(compiled?.listing ?? '');
    byId('size').textContent = compiled && showSize(compiled.bytes.length);
    byId('download').ariaDisabled = String(compiled === null);
  }

  private download(): void {
    if (this.compiled === null) return;
    const href = URL.createObjectURL(new Blob([this.compiled.bytes], { type: 'application/octet-stream' }));
    Object.assign(element('a', ''), { href, download: `${this.form.value}.jxb` }).click();
    URL.revokeObjectURL(href);
  }
}

new Playground().start();
