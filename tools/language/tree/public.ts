// The tree that `parse` gives and `print` takes. docs/source.md has an example of each node.

/** A source that is one expression is that expression. */
export type Tree = TreeExpression | TreeNode<'script'>;

/** The node of that type: `TreeNode<'member'>`. `parse` gives each its offsets, and `print` ignores them. */
export type TreeNode<Type extends keyof Fields = keyof Fields> = {
  [Each in Type]: { type: Each; from?: number; to?: number } & Fields[Each];
}[Type];

export type TreeExpression = TreeNode<keyof ExpressionFields>;

export type TreeStatement = TreeExpression | TreeNode<keyof StatementFields>;

type Fields = ExpressionFields & StatementFields & PartFields;

type Arithmetic = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>' | '>>>';
type Comparison = '==' | '!=' | '===' | '!==' | '<' | '<=' | '>' | '>=';
type Match = '=~' | '!~' | '=^' | '!^' | '=$' | '!$' | 'instanceof' | '!instanceof';
type Keyword = 'var' | 'let' | 'const';
type Target = TreeNode<'name' | 'member' | 'index'>;
type Constant = TreeNode<'literal' | 'number'>;

interface ExpressionFields {
  literal: { value: null | boolean | number | string };
  /** A number that JSON cannot hold, as it is written: `5.0`, `1.10b`, `7h`, `9007199254740993`, `NaN`. */
  number: { text: string };
  pattern: { source: string };
  /** Back quotes. */
  template: { parts: (string | TreeExpression | TreeNode<'evaluate'>)[] };
  /** `extended` is a last `...`. */
  list: { items: TreeExpression[]; extended?: boolean };
  set: { items: TreeExpression[]; extended?: boolean };
  map: { entries: { key: TreeExpression; value: TreeExpression }[]; extended?: boolean };
  name: { name: string };
  /** `optional` is `?.` or `?[`. */
  member: { object: TreeExpression; name: string | TreeNode<'template'>; optional?: boolean };
  index: { object: TreeExpression; index: TreeExpression; optional?: boolean };
  call: { namespace?: string; name: string; arguments: TreeExpression[] };
  method: {
    object: TreeExpression;
    name: string | TreeNode<'template'>;
    arguments: TreeExpression[];
    optional?: boolean;
  };
  /** A call of a value: `fs[0](x)`. */
  invoke: { callee: TreeExpression; arguments: TreeExpression[] };
  new: { class: string | TreeExpression; arguments: TreeExpression[] };
  unary: { operator: '-' | '+' | '~' | '!' | 'empty' | 'size'; operand: TreeExpression };
  /** `a && b && c` is one node. A comparison, a match and a range have two operands. */
  binary: { operator: Arithmetic | Comparison | Match | '..' | '&&' | '||' | '??' | '?:'; operands: TreeExpression[] };
  conditional: { test: TreeExpression; then: TreeExpression; else: TreeExpression };
  assignment: { operator: '=' | `${Arithmetic}=`; target: Target; value: TreeExpression };
  update: { operator: '++' | '--'; target: Target; prefix?: boolean };
  lambda: { parameters: TreeNode<'variable'>[]; body: TreeExpression | TreeNode<'block'> };
  /** A case without labels is the default. `fallsThrough` is `:` for `->`, and makes it a statement. */
  switch: { subject: TreeExpression; cases: { labels: Constant[]; body: TreeStatement[] }[]; fallsThrough?: boolean };
  /** Parentheses that can change a meaning whatever the precedence: `(a?.b).c`, `(a) ?? 1`. */
  group: { expression: TreeExpression };
}

interface StatementFields {
  block: { body: TreeStatement[] };
  declaration: { keyword: Keyword; variables: { name: string; value?: TreeExpression }[] };
  function: { name: string; parameters: TreeNode<'variable'>[]; body: TreeExpression | TreeNode<'block'> };
  /** Each `else if` is a further branch. */
  if: { branches: { test: TreeExpression; then: TreeStatement }[]; else?: TreeStatement };
  while: { test: TreeExpression; body: TreeStatement };
  do: { body: TreeStatement; test: TreeExpression };
  for: {
    start?: TreeExpression | TreeNode<'declaration'>;
    test?: TreeExpression;
    step?: TreeExpression;
    body: TreeStatement;
  };
  forEach: { variable: TreeNode<'variable'>; items: TreeExpression; body: TreeStatement };
  try: {
    resources?: TreeNode<'declaration' | 'name'>[];
    body: TreeNode<'block'>;
    catch?: { variable: TreeNode<'variable'>; body: TreeNode<'block'> };
    finally?: TreeNode<'block'>;
  };
  return: { value?: TreeExpression };
  throw: { value: TreeExpression };
  break: object;
  continue: object;
  annotation: { name: string; arguments: TreeExpression[]; body: TreeStatement };
  pragma: { name: string; value: Constant };
}

interface PartFields {
  script: { body: TreeStatement[] };
  /** A parameter, or what a loop or a `catch` sets. */
  variable: { keyword?: Keyword; name: string };
  /** `#{${…}}` in back quotes, whose value is run as source. */
  evaluate: { expression: TreeExpression };
}
