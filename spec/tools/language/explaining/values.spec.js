import { expect } from 'chai';
import * as api from 'jexl-vm';
import { JexlLanguage } from 'jexl-vm/language';
import { readCases } from '../../../conformance/case-files.js';
import { decode, show } from '../../../conformance/values.js';
import { javaEngine } from './same-run.js';

const flatten = (part) => [part, ...part.parts.flatMap(flatten)];

describe('each part of an expression without effects', () => {
  it('has the value that its text gives by itself', () => {
    const jexl = javaEngine({});
    const language = new JexlLanguage(jexl);
    let compared = 0;
    for (const { script, expression = script, vars = {} } of readCases('random-expressions.jsonl').slice(0, 600)) {
      const context = decode(api, vars);
      for (const { text, value } of flatten(language.explain(expression, context).root)) {
        // A null may have been forgiven by what stands around it.
        if (value === undefined || value === null) continue;
        expect(show(value), `${text} in ${expression}`).to.equal(show(jexl.createExpression(text).evaluate(context)));
        compared++;
      }
    }
    expect(compared).to.be.above(2000);
  });
});
