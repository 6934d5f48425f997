// Writes the bytes and results of the current format's samples: node spec/formats/write.js
// A released format's samples never change. A new format starts with a copy of their sources in a folder of its own.
import { readFileSync, writeFileSync } from 'node:fs';
import { JexlEngine, UnifiedJEXL } from 'jexl-vm';
import { RuleSet } from 'jexl-vm/rules';
import { FORMAT } from '../../dist/compiler/bytecode/envelope.js';
import { matchesOf, OPTIONS, resultOf, SAMPLES, SET_SAMPLES } from './samples.js';

for (const [name, { features, escape, source }] of Object.entries(SAMPLES)) {
  const file = (extension) => new URL(`${FORMAT}/${name}.${extension}`, import.meta.url);
  const jexl = new JexlEngine({ ...OPTIONS, features });
  const text = readFileSync(file('jexl'), 'utf8');
  const script = escape
    ? new UnifiedJEXL(jexl, { escape }).createTemplate(text, { name })
    : jexl.createScript(text, { name });
  writeFileSync(file('bin'), script.toBytes({ source }));
  writeFileSync(file('result'), resultOf(script));
}

for (const name of SET_SAMPLES) {
  const file = (extension) => new URL(`${FORMAT}/sets/${name}.${extension}`, import.meta.url);
  const set = new RuleSet(new JexlEngine(), JSON.parse(readFileSync(file('json'), 'utf8')));
  writeFileSync(file('bin'), set.toBytes());
  writeFileSync(file('result'), matchesOf(set));
}
