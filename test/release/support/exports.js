import ts from 'typescript';

/** The names that an entry point exports: the values as it loads, and the types as it declares. */
export async function exportsOf({ name, declarations }) {
  const program = ts.createProgram([declarations], { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const target = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const types = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(declarations)))
    .filter((symbol) => target(symbol).flags & ts.SymbolFlags.Type)
    .map((symbol) => symbol.name);
  return { values: Object.keys(await import(name)).sort(), types: types.sort() };
}
