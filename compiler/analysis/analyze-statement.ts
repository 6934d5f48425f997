import { constantKey } from '../bytecode/constants.js';
import { featuresOfPragma } from '../bytecode/program.js';
import type * as tree from '../syntax/tree.js';
import type { Analyzer } from './analyzer.js';

export function analyzeStatement(analyzer: Analyzer, node: tree.Statement): void {
  if (node.type === 'pragma') return analyzePragma(analyzer, node);
  analyzer.hasSeenStatement = true;
  switch (node.type) {
    case 'declaration':
      return analyzeDeclaration(analyzer, node);
    case 'block':
      return analyzeBody(analyzer, node.body, node.at);
    case 'if':
      for (const { test, body } of node.branches) {
        analyzer.nested(test);
        analyzeBranch(analyzer, body);
      }
      if (node.otherwise !== null) analyzeBranch(analyzer, node.otherwise);
      return;
    case 'loop':
      return analyzeLoop(analyzer, node);
    case 'forEach':
      return analyzeForEach(analyzer, node);
    case 'try':
      return analyzeTry(analyzer, node);
    case 'exit':
      return analyzeExit(analyzer, node);
    case 'annotated':
      analyzer.require('annotation', node.at);
      analyzer.operands(node.args);
      return analyzeConditional(analyzer, node.body);
    default:
      return analyzer.expression(node);
  }
}

export function analyzeBody(analyzer: Analyzer, body: readonly tree.Statement[], at: number): void {
  const { mark } = analyzer.scope;
  analyzer.enter(at);
  for (const statement of body) analyzer.statement(statement);
  analyzer.leave();
  analyzer.scope.closeBlock(mark);
}

/** A statement that may not run. Without braces, what it declares stays visible. */
function analyzeConditional(analyzer: Analyzer, node: tree.Statement): void {
  if (node.type === 'block') return analyzer.statement(node);
  const { mark } = analyzer.scope;
  analyzer.enter(node.at);
  analyzer.statement(node);
  analyzer.leave();
  analyzer.scope.doubt(mark);
}

function analyzeBranch(analyzer: Analyzer, node: tree.Statement): void {
  if (node.type === 'declaration' && analyzer.features.lexical)
    throw analyzer.mistake("a declaration needs braces here (feature 'lexical')", node.at);
  analyzeConditional(analyzer, node);
}

function analyzePragma(analyzer: Analyzer, { key, value, at }: tree.PragmaStatement): void {
  for (const feature of featuresOfPragma(key)) analyzer.require(feature, at);
  if (analyzer.hasSeenStatement) analyzer.require('pragmaAnywhere', at);
  analyzer.pragmas.push({ key, value });
}

function analyzeDeclaration(analyzer: Analyzer, { declarators }: tree.Declaration): void {
  const { scope } = analyzer;
  for (const { declared, value } of declarators) {
    analyzer.declare(declared, value?.type === 'lambda');
    if (value === null) {
      if (declared.keyword === 'var') declared.local!.startsUnset = true;
    } else {
      if (declared.keyword !== 'function') analyzer.require('sideEffect', declared.at);
      if (value.type === 'lambda') value.name = declared.name;
      analyzer.expression(value);
    }
    scope.endDeclaration(declared);
  }
}

/** The variable of a loop or a `catch`. `meanwhile` sees it declared, but not yet set. */
function analyzeVariable(analyzer: Analyzer, variable: tree.Declared | tree.Name, meanwhile?: tree.Expression): void {
  if (variable.type === 'name') {
    analyzer.assign(variable);
    if (meanwhile !== undefined) analyzer.nested(meanwhile);
    return;
  }
  analyzer.declare(variable, false);
  if (meanwhile !== undefined) analyzer.nested(meanwhile);
  analyzer.scope.endDeclaration(variable);
}

function analyzeLoopBody(analyzer: Analyzer, body: tree.Statement): void {
  const { exits } = analyzer;
  analyzer.exits = { break: true, continue: true };
  analyzeBranch(analyzer, body);
  analyzer.exits = exits;
}

function analyzeLoop(analyzer: Analyzer, { start, test, step, testsFirst, body, at }: tree.Loop): void {
  analyzer.require('loops', at);
  const { mark } = analyzer.scope;
  if (start !== null) analyzer.statement(start);
  if (test !== null && testsFirst) analyzer.nested(test);
  if (step !== null) analyzer.nested(step);
  analyzeLoopBody(analyzer, body);
  if (test !== null && !testsFirst) analyzer.nested(test);
  if (start !== null) analyzer.scope.closeBlock(mark);
}

function analyzeForEach(analyzer: Analyzer, { variable, items, body, at }: tree.ForEach): void {
  analyzer.require('loops', at);
  const { mark } = analyzer.scope;
  analyzeVariable(analyzer, variable, items);
  analyzeLoopBody(analyzer, body);
  analyzer.scope.closeBlock(mark);
}

function analyzeTry(analyzer: Analyzer, { resources, body, handler, finalizer }: tree.Try): void {
  const { scope } = analyzer;
  const { mark } = scope;
  for (const resource of resources) analyzer.statement(resource);
  analyzer.statement(body);
  scope.doubt(mark);
  scope.closeBlock(mark);
  if (handler !== null) {
    const handlerMark = scope.mark;
    analyzeVariable(analyzer, handler.variable);
    analyzer.statement(handler.body);
    scope.closeBlock(handlerMark);
  }
  if (finalizer !== null) analyzer.statement(finalizer);
}

function analyzeExit(analyzer: Analyzer, { keyword, value, at }: tree.Exit): void {
  if ((keyword === 'break' || keyword === 'continue') && !analyzer.exits[keyword]) {
    throw analyzer.mistake(`'${keyword}' has no loop to leave here`, at);
  }
  if (value !== null) analyzer.expression(value);
}

export function analyzeSwitch(analyzer: Analyzer, { subject, cases, fallsThrough }: tree.Switch): void {
  analyzer.nested(subject);
  const { exits } = analyzer;
  analyzer.exits = { break: fallsThrough, continue: fallsThrough && exits.continue };
  const seen = new Set<unknown>();
  for (const { labels, isDefault, body, at } of cases) {
    if (isDefault && seen.has(undefined)) throw analyzer.mistake("this switch has a 'default' already", at);
    if (isDefault) seen.add(undefined);
    for (const label of labels) {
      const key = constantKey(label.value);
      if (seen.has(key)) throw analyzer.mistake('this switch has that case already', label.at);
      seen.add(key);
    }
    analyzeBody(analyzer, body, at);
  }
  analyzer.exits = exits;
}
