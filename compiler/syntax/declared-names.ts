/** The locals declared so far in the functions around a token. Whether `a : b(c)` is a namespace call depends on it. */
export class DeclaredNames {
  private readonly counts = new Map<string, number>();
  private readonly functions: string[][] = [[]];

  get depth(): number {
    return this.functions.length;
  }

  has(name: string): boolean {
    return (this.counts.get(name) ?? 0) > 0;
  }

  declare(name: string): void {
    this.functions[this.functions.length - 1].push(name);
    this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
  }

  enterFunction(): void {
    this.functions.push([]);
  }

  leaveDownTo(depth: number): void {
    while (this.functions.length > depth) {
      for (const name of this.functions.pop()!) this.counts.set(name, this.counts.get(name)! - 1);
    }
  }
}
