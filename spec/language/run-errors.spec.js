import { expect } from 'chai';
import { JexlEngine } from 'jexl-vm';
import { detailOf, errorOf, unmark } from './support.js';

const context = () => ({ total: 5, name: 'Ada', nil: null, order: { items: [1] } });

describe('a run-time error', () => {
  for (const jit of [false, 'always']) {
    const jexl = new JexlEngine({ safe: false, jit, namespaces: { math: Math } });

    for (const [marked, kind, detail] of [
      ['1 + ‸totl', 'variable', "variable 'totl' is undefined; did you mean 'total'?"],
      ['‸ordr.items', 'variable', "variable 'ordr.items' is undefined; did you mean 'order'?"],
      ['let count = 1; ‸cuont', 'variable', "variable 'cuont' is undefined; did you mean 'count'?"],
      ['‸True', 'variable', "variable 'True' is undefined; did you mean 'true'?"],
      ['name == ‸None', 'variable', "variable 'None' is undefined; did you mean 'null'?"],
      ['‸zebra', 'variable', "variable 'zebra' is undefined"],
      ['1 + ‸nil', 'variable', "variable 'nil' is null, and an operator needs its value"],
      ['{ let a = 1; } ‸a', 'variable', "variable 'a' is undefined here: its block has ended"],
      ['name ‸* 2', 'operator', "cannot do '*' on string and integer: 'Ada' is not a number"],
      ['1 + total ‸/ 0', 'operator', "cannot do '/' on integer and integer: division by zero"],
      ['order.items ‸< 2.5', 'operator', "cannot do '<' on list and double: a list is not a number"],
      ['order.tax ‸+ 1', 'operator', "cannot do '+' on null and integer: an operand is null: order.tax"],
      ['‸switch (total) { case 1 -> 2 }', 'operator', 'the switch has no case for 5, and no default'],
      ['order.items‸[5]', 'property', 'this list has no index 5'],
      ['‸name.length', 'property', "this string has no property 'length'; write size(…)"],
      ["name.‸x = 'a'", 'property', "this string has no property 'x' that can be set"],
      ['order.tax.‸rate = 1', 'property', "cannot set 'rate' of null"],
      ['name.‸trimm()', 'method', "this string has no method 'trimm' that takes (); did you mean 'trim'?"],
      ["name.‸charAt('a')", 'method', "this string has no method 'charAt' that takes (string)"],
      ['‸math:abz(1)', 'method', "there is no function 'abz' that takes (integer); did you mean 'abs'?"],
      ['let twice = x -> x; ‸twise()', 'method', "there is no function 'twise' that takes (); did you mean 'twice'?"],
      ["‸throw 'x'", 'throw', "the script threw 'x'"],
    ]) {
      it(`${marked}: ${detail} (jit: ${jit})`, () => {
        const [source, column] = unmark(marked);
        const error = errorOf(() => jexl.createScript(source).execute(context()));
        expect([error.kind, detailOf(error), error.info.column]).to.deep.equal([kind, detail, column]);
      });
    }
  }

  it('keeps its place in bytes without the source', () => {
    const jexl = new JexlEngine();
    const bytes = jexl.createScript('let a = 1;\nlet b = a / 0').toBytes({ source: false });
    expect(errorOf(() => jexl.load(bytes).execute()).info).to.include({ line: 2, column: 11 });
  });
});
