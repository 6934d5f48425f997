import { isInteger } from '../../runtime/numbers/boxes.js';
import type {
  Assignment,
  Binary,
  Chain,
  Expression,
  Lambda,
  Local,
  Placeholder,
  Target,
  Text,
} from '../syntax/tree.js';
import { analyzeBody, analyzeSwitch } from './analyze-statement.js';
import type { Analyzer } from './analyzer.js';
import { Scope } from './scope.js';

export function analyzeExpression(analyzer: Analyzer, node: Expression): void {
  switch (node.type) {
    case 'literal':
      return;
    case 'name':
      analyzer.resolve(node);
      if (node.local === null && analyzer.collectsVariables) analyzer.variables.add(node.name, []);
      return;
    case 'group':
      return analyzer.nested(node.inner);
    case 'text':
      return analyzeText(analyzer, node);
    case 'collection':
      analyzer.require('structuredLiteral', node.at);
      return analyzer.operands(node.items);
    case 'unary':
      // `size(x)` nests once, not twice.
      return node.operand.type === 'group' ? analyzer.expression(node.operand) : analyzer.nested(node.operand);
    case 'binary':
      return analyzeBinary(analyzer, node);
    case 'logical':
      return node.operands.forEach((operand) => analyzer.expression(operand));
    case 'choice':
      for (const clause of node.clauses.toReversed()) {
        analyzer.expression(clause.test);
        if (clause.operator === '?') analyzer.nested(clause.then);
      }
      return analyzer.expression(node.otherwise);
    case 'assignment':
      return analyzeAssignment(analyzer, node);
    case 'update':
      return analyzeTarget(analyzer, node.target, node.at);
    case 'chain':
      return analyzeChain(analyzer, node);
    case 'call':
      analyzer.operands(node.args);
      analyzer.resolve(node.callee);
      return;
    case 'namespaceCall':
      // It writes to the template's output, so it cannot be prepared.
      if (analyzer.placeholder !== null && node.namespace === 'jexl' && node.name === 'include')
        analyzer.placeholder.needs = Infinity;
      return analyzer.operands(node.args);
    case 'new':
      analyzer.require('newInstance', node.at);
      return analyzer.operands(node.args);
    case 'lambda':
      return analyzeLambda(analyzer, node);
    case 'switch':
      return analyzeSwitch(analyzer, node);
  }
}

function analyzeBinary(analyzer: Analyzer, { first, rest }: Binary): void {
  analyzer.expression(first);
  for (const operation of rest) {
    if (operation.operator === '..') analyzer.require('structuredLiteral', operation.at);
    analyzer.expression(operation.operand);
    if (operation === rest[0]) analyzer.noteIfOverwritten(first);
  }
}

/** The value is evaluated before the target. */
function analyzeAssignment(analyzer: Analyzer, { target, value, at }: Assignment): void {
  if (value.type === 'lambda' && target.type === 'name') value.name = target.name;
  analyzer.nested(value);
  analyzeTarget(analyzer, target, at);
  if (target.type === 'chain') analyzer.noteIfOverwritten(value);
}

function analyzeTarget(analyzer: Analyzer, target: Target, at: number): void {
  analyzer.require('sideEffect', at);
  if (target.type === 'name') return analyzer.assign(target);
  analyzeChain(analyzer, target);
  if (target.root.type === 'name' && target.root.local === null) analyzer.require('sideEffectGlobal', at);
}

function analyzeChain(analyzer: Analyzer, { root, steps }: Chain): void {
  if (root.type !== 'name') {
    analyzer.expression(root);
  } else {
    analyzer.resolve(root);
    if (root.local === null && analyzer.collectsVariables) analyzer.variables.add(root.name, steps);
  }
  for (const step of steps) {
    if (step.type === 'method' || (step.type === 'invocation' && steps[0].type !== 'invocation'))
      analyzer.require('methodCall', step.at);
    if (step.type === 'index' && !isConstantKey(step.key)) analyzer.require('arrayReferenceExpr', step.at);
    if (step.type === 'index') analyzer.nested(step.key);
    else if (step.type !== 'invocation') analyzer.expression(step.key);
    if (step.type === 'method' || step.type === 'invocation') analyzer.operands(step.args);
  }
  analyzer.noteIfOverwritten(root);
}

function isConstantKey(key: Expression): boolean {
  return key.type === 'literal' && (typeof key.value === 'string' || isInteger(key.value));
}

function analyzeLambda(analyzer: Analyzer, node: Lambda): void {
  analyzer.require('lambda', node.at);
  if (node.arrow !== null) analyzer.require(node.arrow === '->' ? 'thinArrow' : 'fatArrow', node.at);
  const { scope, exits } = analyzer;
  analyzer.scope = new Scope(scope, analyzer.features, () => analyzer.countCapture(node.at));
  analyzer.exits = { break: false, continue: false };
  for (const parameter of node.parameters) {
    analyzer.admit(parameter);
    analyzer.scope.addParameter(parameter);
  }
  analyzeBody(analyzer, node.body, node.at);
  node.locals = analyzer.scope.close();
  analyzer.scope = scope;
  analyzer.exits = exits;
}

function analyzeText(analyzer: Analyzer, { form, parts }: Text): void {
  const { collectsVariables } = analyzer;
  for (const part of parts) {
    if (typeof part === 'string') continue;
    analyzer.collectsVariables = collectsVariables && form !== 'quoted' && part.timing !== 'deferred';
    if (form === 'output') analyzeOutputPart(analyzer, part);
    else analyzer.nested(part.expression);
  }
  analyzer.collectsVariables = collectsVariables;
}

/** In a template, what a placeholder assigns to a local does not outlast it. */
function analyzeOutputPart(analyzer: Analyzer, part: Placeholder): void {
  const seen = (analyzer.placeholder = { scope: analyzer.scope, needs: 0, assigned: new Set<Local>() });
  analyzer.nested(part.expression);
  part.needs = seen.needs;
  if (seen.assigned.size > 0) part.restores = [...seen.assigned];
  analyzer.placeholder = null;
}
