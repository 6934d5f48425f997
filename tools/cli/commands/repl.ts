import { createInterface } from 'node:readline';
import { lex } from '../../../compiler/syntax/lexer.js';
import { printable } from '../../../runtime/errors/wording.js';
import { contextOf } from '../data.js';
import { createEngine } from '../engine.js';
import { Status, usageError } from '../failure.js';
import type { Flags } from '../flags.js';
import { checkOneStandardInput, linesOf, STANDARD_STREAM } from '../input.js';
import { note, print, report } from '../output.js';
import { History, HISTORY_SIZE } from '../repl/history.js';
import { Session } from '../repl/session.js';
import { Stats } from '../stats.js';

const HELP = `Type an expression or statements; an unfinished one goes on in the next line. Tab completes a name.
.vars   list the variables
.help   show this
.exit   leave, as Ctrl+D does; Ctrl+C drops what you are typing
`;

export async function repl(flags: Flags): Promise<Status> {
  checkOneStandardInput([flags.context, STANDARD_STREAM]);
  // What an entry declares is kept in the context.
  const engine = createEngine(flags, { readOnly: false });
  const dialogue = new Dialogue(new Session(engine, await contextOf(flags)), flags);
  const isInteractive = process.stdin.isTTY;
  for await (const line of isInteractive ? typedLines(dialogue) : pipedLines(flags)) {
    if (line.trim() === '.exit') break;
    await dialogue.accept(line);
  }
  if (isInteractive) return Status.Success;
  await dialogue.runPending();
  return dialogue.status;
}

/** Gathers lines into entries, and answers each. */
class Dialogue {
  /** The lines of an unfinished entry. */
  pending = '';
  /** That of the first entry that failed. */
  status = Status.Success;

  constructor(
    readonly session: Session,
    private readonly flags: Flags,
  ) {}

  async accept(line: string): Promise<void> {
    if (this.pending === '' && /^\s*\.[a-z]+\s*$/.test(line)) return this.obey(line.trim());
    this.pending += `${line}\n`;
    if (!this.session.isUnfinished(this.pending)) await this.runPending();
  }

  async runPending(): Promise<void> {
    const text = this.pending.trimEnd();
    this.pending = '';
    if (lex(text)[0].type === 'end') return;
    const stats = new Stats();
    try {
      await print(`${stats.measure(() => this.session.run(text, this.flags.pretty ? 2 : 0)).json}\n`);
      if (this.flags.stats) note(stats.toString());
    } catch (thrown) {
      this.fail(thrown);
    }
  }

  private async obey(command: string): Promise<void> {
    if (command === '.help') await print(HELP);
    else if (command === '.vars') await print(`${printable(this.session.variables.join(', '))}\n`);
    else this.fail(usageError(`unknown command ${command}: try .help`));
  }

  private fail(thrown: unknown): void {
    const status = report(thrown);
    this.status ||= status;
  }
}

async function* pipedLines({ charset }: Flags): AsyncGenerator<string> {
  for await (const lines of linesOf(STANDARD_STREAM, charset)) yield* lines;
}

async function* typedLines(dialogue: Dialogue): AsyncGenerator<string> {
  const history = new History();
  const editor = createInterface({
    input: process.stdin,
    output: process.stdout,
    history: history.load(),
    historySize: HISTORY_SIZE,
    completer: (line: string) => dialogue.session.complete(dialogue.pending + line),
  });
  let isOpen = true;
  function prompt(): void {
    editor.setPrompt(dialogue.pending === '' ? 'jexl> ' : '  ... ');
    if (isOpen) editor.prompt();
  }
  editor.on('close', () => (isOpen = false));
  editor.on('SIGINT', () => {
    dialogue.pending = '';
    editor.write(null, { ctrl: true, name: 'e' });
    editor.write(null, { ctrl: true, name: 'u' });
    process.stdout.write('^C\n');
    prompt();
  });
  note('JEXL. Type .help for help, and .exit to leave.');
  prompt();
  try {
    for await (const line of editor) {
      history.add(line);
      // Out of raw mode, Ctrl+C can end a script that runs without limits.
      if (isOpen) process.stdin.setRawMode(false);
      yield line;
      if (isOpen) process.stdin.setRawMode(editor.terminal);
      prompt();
    }
    process.stdout.write('\n');
  } finally {
    editor.close();
  }
}
