// What a library promises: its public declarations, and the unexported types that these mention.
import ts from 'typescript';

const printer = ts.createPrinter({ removeComments: true });

export function publicDeclarations(entry: string, folder: string): string {
  const program = ts.createProgram([entry], {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.Latest,
    types: [],
  });
  const checker = program.getTypeChecker();
  const resolved = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const isOwn = (node) => node.getSourceFile().fileName.startsWith(folder.replaceAll('\\', '/'));
  const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node);
  const exported = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(entry)),
  );
  const labels = new Map(exported.map((symbol) => [resolved(symbol), `export ${symbol.name}`]));

  // What only deprecated plumbing mentions is marked, as nothing new is promised about it.
  const plumbing = new Set();
  let isPlumbing = false;
  const follow = (node): void => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    const target = symbol && resolved(symbol);
    const isTopLevel = (each) => isOwn(each) && ts.isSourceFile(statementOf(each).parent);
    if (target && !labels.has(target) && target.declarations?.some(isTopLevel)) {
      labels.set(target, `uses ${target.name}`);
      if (isPlumbing) plumbing.add(target);
    } else if (!isPlumbing) plumbing.delete(target);
    ts.forEachChild(node, follow);
  };

  const print = (node): string => {
    if (!isOwn(node)) return '(from another package)';
    const type = ts.isTypeAliasDeclaration(node) && checker.getTypeAtLocation(node);
    // A union of names is spelt out, whatever it was derived from.
    if (type && type.isUnion() && type.types.every((each) => each.isStringLiteral()))
      return type.types
        .map(({ value }) => `'${value}'`)
        .sort()
        .join(' | ');
    follow(node);
    return printer
      .printNode(ts.EmitHint.Unspecified, statementOf(node), node.getSourceFile())
      .replace(/^ +private [^\n(]*;\n/gm, '');
  };

  const blocks = [];
  // The map grows while it is walked, as declarations mention more types.
  for (const [symbol, label] of labels) {
    const isDeprecated = symbol.getJsDocTags().some(({ name }) => name === 'deprecated');
    isPlumbing = isDeprecated || plumbing.has(symbol);
    blocks.push({ symbol, label, isDeprecated, lines: symbol.declarations.map(print) });
  }
  const texts = blocks.map(({ symbol, label, isDeprecated, lines }) =>
    [`// ${label}${isDeprecated || plumbing.has(symbol) ? ' (deprecated)' : ''}`, ...lines].join(
      '\n',
    ),
  );
  return `${texts.sort().join('\n')}\n`;
}
