// The declarations, as a user's editor sees them.
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import ts from 'typescript';

const USER_FILE = fileURLToPath(new URL('user.ts', import.meta.url));
const USER_CODE = `
import * as api from 'jexl-vm';
import { JexlBuilder, JexlEngine, JexlException, JexlFeatures, JexlScript, PathNode, UnifiedJEXL } from 'jexl-vm';
import { JexlLoader } from 'jexl-vm/load';

class Rule extends JexlScript {
  holds(context: api.Context): boolean { return this.evaluate(context) === true; }
}
class Rules extends JexlEngine<Rule> {
  protected override newScript(init: api.ScriptInit): Rule { return new Rule(init); }
}
const rules = new Rules({ features: new JexlFeatures().loops(false), limits: { steps: 1 } });
const verdicts: boolean[] = [rules.createScript('a', 'a').curry(1).holds({}), rules.load(new Uint8Array()).holds(new Map())];
const text: string = new UnifiedJEXL(rules).createTemplate('').render(new PathNode('root').setEngine(rules));
const steps: number = new PathNode('root').add('a').link(rules.createExpression('a')).run().steps;
const engine: JexlEngine = new JexlBuilder().strict(false).cache(1).stackOverflow(9).create();
const size: number = new JexlBuilder().cache();
const limitOf = (error: unknown): string => (error instanceof JexlException.Limit ? error.limit : '');

const holds: boolean = engine.createExpression<boolean>('a').evaluate();
const sum: Promise<number> = engine.createScript<number>('a', 'a').curry(1).executeAsync();
const loaded: string = new JexlLoader().load<string>(new Uint8Array()).run().value;
const typedRule: [number, boolean] = [rules.createExpression<number>('a').evaluate(), rules.createExpression<number>('a').holds({})];
function subjectOf(error: JexlException): string | number {
  if (error.kind === 'variable') return error.variable;
  if (error.kind === 'property') return error.property;
  if (error.kind === 'method') return error.method;
  return error.kind === 'limit' ? error.limit : error.steps + error.memory;
}
const caught = (error: unknown): string => (error instanceof JexlException && error.kind === 'method' ? error.method : '');

// @ts-expect-error
const untyped: boolean = engine.createExpression('a').evaluate();
// @ts-expect-error
const mistyped: string = engine.createExpression<boolean>('a').evaluate();
// @ts-expect-error
const unnarrowed = (error: JexlException): string => error.variable;
// @ts-expect-error
new JexlEngine({ libraries: [{}] });
// @ts-expect-error
new JexlEngine({ stirct: true });
// @ts-expect-error
new JexlBuilder().jit('never');
// @ts-expect-error
new JexlLoader().createScript;
// @ts-expect-error
engine.environment;
// @ts-expect-error
rules.createScript('a').executable;
// @ts-expect-error
PathNode.open;
`;

describe('the public types', () => {
  let program;
  before(() => {
    const options = {
      strict: true,
      noEmit: true,
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2022,
      types: [],
      skipDefaultLibCheck: true,
    };
    const host = ts.createCompilerHost(options);
    host.readFile = (name) => (name === USER_FILE ? USER_CODE : ts.sys.readFile(name));
    program = ts.createProgram([USER_FILE], options, host);
  });

  it('accept right uses and refuse wrong ones', () => {
    const problems = ts.getPreEmitDiagnostics(program);
    expect(
      problems.map(
        ({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
      ),
    ).to.eql([]);
  });

  it('have a doc comment on each export and member', () => {
    const checker = program.getTypeChecker();
    const entry = checker.getSymbolAtLocation(program.getSourceFile(USER_FILE).statements[0].moduleSpecifier);
    const isBare = (symbol) => symbol.getDocumentationComment(checker).length === 0;
    const bare = checker.getExportsOfModule(entry).flatMap((alias) => {
      const symbol = checker.getAliasedSymbol(alias);
      const members = [...(symbol.members?.values() ?? []), ...(symbol.exports?.values() ?? [])].filter(
        ({ flags, name }) => flags & ts.SymbolFlags.ClassMember && !/^(?:prototype$|#|__)/.test(name),
      );
      return [
        ...(isBare(symbol) ? [alias.name] : []),
        ...members.filter(isBare).map(({ name }) => `${alias.name}.${name}`),
      ];
    });
    expect(bare).to.eql([]);
  });
});
