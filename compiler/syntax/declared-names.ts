/** The locals declared so far in the functions around a token. Whether `a : b(c)` is a namespace call depends on it. */
export class DeclaredNames {
  private readonly counts = new Map<string, number>();
  private readonly names: string[] = [];
  /** For each open function, where its names start. */
  private readonly starts = [0];

  get depth(): number {
    return this.starts.length;
  }

  has(name: string): boolean {
    return (this.counts.get(name) ?? 0) > 0;
  }

  declare(name: string): void {
    this.names.push(name);
    this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
  }

  enterFunction(): void {
    this.starts.push(this.names.length);
  }

  leaveDownTo(depth: number): void {
    const { counts, names, starts } = this;
    while (starts.length > depth) {
      for (const start = starts.pop()!; names.length > start;) {
        const name = names.pop()!;
        counts.set(name, counts.get(name)! - 1);
      }
    }
  }
}
