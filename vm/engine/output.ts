import type { Program } from '../../compiler/bytecode/program.js';
import { either, FUNCTION, oneOf } from '../../runtime/errors/check-options.js';
import { afterHost } from '../../runtime/host/call.js';
import { Handle } from '../../runtime/host/handle.js';
import { type Definition, type JavaClass, METERED, method } from '../../runtime/library/method.js';
import { ANY } from '../../runtime/library/parameters.js';
import { Builtin, type Run, type Value } from '../../runtime/values/value.js';
import type { Output } from '../machine/machine.js';

/** Where a template's text goes, piece by piece. A Node stream will do. */
export interface Writer {
  /** Takes the next piece. */
  write(text: string): unknown;
}

/** What a template does to each value that it interpolates. */
export type Escape = 'html' | ((text: string) => string);

export const ESCAPE = either(oneOf('html'), FUNCTION);

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};
const SPECIAL = /[&<>"']/;
const LONGEST_ENTITY = 6;

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** @internal */
export function escapingOf(escape: Escape | undefined): Program['escaping'] {
  return typeof escape === 'function' ? 'custom' : (escape ?? 'none');
}

/** @internal The output of one run of a template, which its script knows as `$jexl`. Without a writer it gathers the text. */
export class TemplateOutput extends Builtin implements Output {
  text = '';

  constructor(
    readonly escaper: Escape | undefined,
    private readonly writer: Writer | undefined,
  ) {
    super();
  }

  get kind(): string {
    return 'writer';
  }

  get javaClass(): JavaClass<TemplateOutput> {
    return WRITER;
  }

  write(run: Run, text: string): void {
    run.touch(text);
    run.allocateText(text.length);
    if (this.writer === undefined) this.text += text;
    else if (text !== '') afterHost(run, void this.writer.write(text));
  }

  escape(run: Run, text: string): string {
    const { escaper } = this;
    if (escaper === undefined) return text;
    run.scan(text);
    if (escaper !== 'html') return run.print(afterHost(run, escaper(text)) ?? '');
    if (!SPECIAL.test(text)) return text;
    run.allocateText(text.length * LONGEST_ENTITY);
    run.charge(4 + text.length * 2);
    return escapeHtml(text);
  }

  print(): string {
    return 'writer';
  }

  toHost(): unknown {
    return new Handle(this);
  }
}

function writing(gives: 'self' | 'null'): Definition<TemplateOutput, [Value]> {
  return {
    takes: [ANY('value')],
    gives,
    cost: METERED,
    call(run, output, value) {
      output.write(run, run.print(value));
      return gives === 'self' ? output : null;
    },
  };
}

const WRITER: JavaClass<TemplateOutput> = {
  name: 'java.io.Writer',
  isInstance: (value) => value instanceof TemplateOutput,
  methods: {
    write: method({ ...writing('null'), help: "Writes the value's text, without escaping it." }),
    append: method({ ...writing('self'), help: 'Like `write`, and gives the writer.' }),
  },
};
