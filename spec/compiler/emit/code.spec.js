import { expect } from 'chai';
import { JexlEngine } from 'jexl-vm';

/** The instructions of a script with the parameters a and b. */
function instructionsOf(source) {
  const listing = new JexlEngine().createScript(source, 'a', 'b').disassemble();
  return Array.from(listing.matchAll(/^ +\d+ +(.*)$/gm), ([, line]) => line.replace(/ +/g, ' ').replace(/r\d:/g, ''));
}

describe('the emitted code', () => {
  for (const [title, source, ...instructions] of [
    ['reads locals and constants in place', 'a + b * 2', 'Multiply r3, b, 2', 'Add r2, a, r3', 'Return r2'],
    ['computes into a local', 'a = a + 1; a', 'Add a, a, 1', 'Return a'],
    [
      'copies a local that changes before its use',
      'a + ++a',
      "ReadLocal r3, a, 'a' [Operand]",
      'Increment a, a',
      'Move r4, a',
      'Add r2, r3, r4',
      'Return r2',
    ],
    ['compares and jumps at once', 'if (a < 1) b; else 2', 'JumpIfLess a, 1 -> 2 [Negated]', 'Return b', 'Return 2'],
    ['builds no list for a test of membership', "a =~ ['x', 'y']", "Among r2, a, ('x', 'y')", 'Return r2'],
    [
      'takes one jump for each pass of a loop',
      'while (a < 9) a = a + b; a',
      'JumpIfLess a, 9 -> 3 [Negated]',
      'Add a, a, b',
      'JumpIfLess a, 9 -> 1',
      'Return a',
    ],
    [
      'walks items with a cursor',
      'for (let x : a) b = x; b',
      'Iterate r3, a',
      'Next x, r3 -> 4 [Negated]',
      'Move b, x',
      'Next x, r3 -> 2',
      'Return b',
    ],
    ['gives a function a routine of its own', 'x -> x + a', 'Closure r2, f1', 'Return r2', 'Add r2, x, a', 'Return r2'],
  ]) {
    it(title, () => expect(instructionsOf(source)).to.deep.equal(instructions));
  }

  it('reads a dotted path with one instruction', () => {
    const [read, ...rest] = instructionsOf('order.customer.name');
    expect(read).to.contain("GetPath r2, ('order', 'customer', 'name')");
    expect(rest).to.deep.equal(['Return r2']);
  });
});
