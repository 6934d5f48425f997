import type { JexlLimits } from '../../runtime/errors/limits.js';
import type { Features } from '../features.js';
import type { Source } from '../source.js';
import { declaredNode } from '../syntax/build.js';
import type { Expression, Lambda, Statement } from '../syntax/tree.js';
import { analyzeExpression } from './analyze-expression.js';
import { analyzeStatement } from './analyze-statement.js';
import { Analyzer } from './analyzer.js';

export interface Analysis extends Pick<Analyzer, 'pragmas' | 'variables' | 'used'> {
  /** The top level, as a function. */
  readonly main: Pick<Lambda, 'name' | 'parameters' | 'body' | 'locals' | 'at'>;
}

class TreeAnalyzer extends Analyzer {
  expression(node: Expression): void {
    analyzeExpression(this, node);
  }

  statement(node: Statement): void {
    analyzeStatement(this, node);
  }
}

/** Resolves the names in a tree, in place, and refuses what the features forbid. */
export function analyze(
  source: Source,
  body: readonly Statement[],
  parameterNames: readonly string[],
  { features, limits }: { readonly features: Features; readonly limits: JexlLimits },
): Analysis {
  const analyzer = new TreeAnalyzer(source, features, limits);
  const parameters = parameterNames.map((name) => declaredNode('var', name, 0));
  for (const parameter of parameters) analyzer.scope.addParameter(parameter);
  for (const statement of body) analyzer.statement(statement);
  const { pragmas, variables, used, scope } = analyzer;
  const code = body.filter((statement) => statement.type !== 'pragma');
  // A script that is nothing but a function takes that function's arguments.
  const [only] = code;
  const isFunction = parameters.length === 0 && code.length === 1 && only.type === 'lambda';
  return {
    pragmas,
    variables,
    used,
    main: isFunction ? only : { name: '', parameters, body: code, locals: scope.locals, at: 0 },
  };
}
