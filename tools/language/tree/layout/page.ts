// Fits text into lines, as Prettier does: a group stays on one line if it can, and else breaks at each of its own gaps.

const WIDTH = 80;
const INDENT = 2;

/** White space, weakest first. Where two meet, the stronger stays. */
export const enum Gap {
  None,
  Space,
  Line,
  BlankLine,
}

interface Group {
  readonly type: 'group';
  /** The width of all that comes before it, and before the first gap after it that may break, on one endless line. */
  readonly start: number;
  end: number;
  mustBreak: boolean;
}

type Item =
  | Group
  | { readonly type: 'end' }
  | { readonly type: 'text'; readonly text: string }
  | { readonly type: 'gap'; readonly flat: Gap; readonly broken: Gap; readonly depth: number };

export class Page {
  private readonly items: Item[] = [];
  private readonly open: Group[] = [];
  /** Groups that have ended, and still measure what clings to them. */
  private ended: Group[] = [];
  private width = 0;
  private depth = 0;
  private hasSpace = false;

  text(text: string, width = text.search(/[\r\n]|$/)): void {
    this.items.push({ type: 'text', text });
    if (width > 0) this.width += width + Number(this.hasSpace);
    this.hasSpace = false;
  }

  /** It is `broken` if the group around it is. A line break as `flat` breaks every group around it. */
  gap(flat: Gap, broken = flat): void {
    this.items.push({ type: 'gap', flat, broken, depth: this.depth });
    this.hasSpace ||= flat === Gap.Space;
    if (broken < Gap.Line) return;
    this.measureEnded();
    if (flat >= Gap.Line) this.breakGroup();
  }

  group(write: () => void): void {
    const group: Group = { type: 'group', start: this.width + Number(this.hasSpace), end: 0, mustBreak: false };
    this.items.push(group);
    this.open.push(group);
    write();
    this.open.pop();
    this.items.push({ type: 'end' });
    this.ended.push(group);
    if (group.mustBreak) this.breakGroup();
  }

  indent(write: () => void): void {
    this.depth++;
    write();
    this.depth--;
  }

  /** Null if the text is longer than `most`. */
  render(most: number): string | null {
    this.measureEnded();
    const isBroken = [true];
    let [result, column, gap, depth] = ['', 0, Gap.None, 0];
    const nextColumn = (): number => (gap >= Gap.Line ? depth * INDENT : column + Number(gap === Gap.Space));
    for (const item of this.items) {
      if (item.type === 'group') {
        isBroken.push(item.mustBreak || (isBroken.at(-1)! && nextColumn() + item.end - item.start > WIDTH));
      } else if (item.type === 'end') {
        isBroken.pop();
      } else if (item.type === 'gap') {
        const next = isBroken.at(-1) ? item.broken : item.flat;
        if (next >= Gap.Line) depth = item.depth;
        if (next > gap) gap = next;
      } else {
        if (result === '') gap = Gap.None;
        const lastBreak = Math.max(item.text.lastIndexOf('\n'), item.text.lastIndexOf('\r'));
        column = item.text.length + (lastBreak < 0 ? nextColumn() : -lastBreak - 1);
        result += ['', ' ', '\n', '\n\n'][gap] + (gap >= Gap.Line ? ' '.repeat(depth * INDENT) : '') + item.text;
        if (result.length > most) return null;
        gap = Gap.None;
      }
    }
    return result;
  }

  private breakGroup(): void {
    if (this.open.length > 0) this.open.at(-1)!.mustBreak = true;
  }

  private measureEnded(): void {
    for (const group of this.ended) group.end = this.width;
    this.ended = [];
  }
}
