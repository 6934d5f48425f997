// What the entries declare, as text without comments, private members or the paths of files.
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { ENTRIES } from './entries.js';

const DIST = fileURLToPath(new URL('../../dist/', import.meta.url)).replaceAll('\\', '/');
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** `exports` has the names of each entry; `declarations`, each of those and every type that one of them mentions. */
export function describeEntries() {
  const pathOf = ({ declarations }) => declarations.replace('dist/', DIST);
  const options = { module: ts.ModuleKind.Preserve, target: ts.ScriptTarget.ES2022, types: [] };
  const program = ts.createProgram(ENTRIES.map(pathOf), options);
  const checker = program.getTypeChecker();
  const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

  const reached = new Set();
  function reach(symbol) {
    for (const statement of (resolve(symbol).declarations ?? []).map(statementOf)) {
      if (statement === undefined || reached.has(statement)) continue;
      reached.add(statement);
      reachMentioned(statement);
    }
  }
  function reachMentioned(node) {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol) reach(symbol);
    if (!isPrivate(node)) ts.forEachChild(node, reachMentioned);
  }

  const exports = ENTRIES.map((entry) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(pathOf(entry))));
    symbols.forEach(reach);
    const lines = symbols.map((symbol) => {
      const { name, flags } = resolve(symbol);
      const isValue = flags & ts.SymbolFlags.Value && !symbol.declarations.some(ts.isTypeOnlyExportDeclaration);
      return `  ${symbol.name}${name === symbol.name ? '' : ` = ${name}`}${isValue ? '' : ' (type)'}\n`;
    });
    return `${entry.specifier}\n${lines.sort().join('')}`;
  });
  return { exports: exports.join('\n'), declarations: inOrder([...reached]).join('\n') };
}

/** The statement that a declaration is, if it stands at the top of one of the package's own files. */
function statementOf(declaration) {
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const file = statement.parent;
  return file && ts.isSourceFile(file) && file.fileName.startsWith(DIST) ? statement : undefined;
}

/** A private constructor stays, since it says that there is no public one. */
function isPrivate(node) {
  if (!ts.isClassElement(node) || ts.isConstructorDeclaration(node)) return false;
  return (
    (node.name && ts.isPrivateIdentifier(node.name)) || ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private
  );
}

/** By name. Statements of one name and file, such as overloads, keep their order. */
function inOrder(statements) {
  const groups = new Map();
  for (const statement of statements) {
    const { text: name } = statement.name ?? statement.declarationList.declarations[0].name;
    const key = `${name} ${statement.parent.fileName}`;
    groups.set(key, (groups.get(key) ?? `// ${name}\n`) + textOf(statement));
  }
  return [...groups.values()].sort();
}

function textOf(statement) {
  const text = printer
    .printNode(ts.EmitHint.Unspecified, statement, statement.parent)
    .replace(/^(?:export )?(?:declare )?/, '')
    .replace(/^ +(?:#private|private (?!constructor\b).*);\n/gm, '')
    .replace(/import\(["']\.[^)]*\)\./g, '');
  return `${text}\n`;
}
