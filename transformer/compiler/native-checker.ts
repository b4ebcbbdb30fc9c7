// Each question is a round trip to the compiler's process, so answers are kept, and fetched in bulk where they can be.
import type ts from "typescript";
import type { Node } from "typescript-7/ast";
import type * as sync from "typescript-7/sync";
import { memoize } from "../shared/memoize.js";
import type { NativeCompiler } from "./compilers.js";
import type { Checker, CheckerOf, Shape } from "./project.js";

export function createNativeChecker(compiler: NativeCompiler, project: sync.Project): Checker {
  const { ObjectFlags, SignatureKind, SymbolFlags, TypeFlags } = compiler.sync;
  const { checker } = project;
  const resolve = (handle: sync.NodeHandle | undefined): ts.Node[] =>
    [handle?.resolve(project) ?? []].flat() as unknown as ts.Node[];
  const symbols = createBatch((nodes) => checker.getSymbolAtLocation(nodes));
  const types = createBatch((nodes) => checker.getTypeAtLocation(nodes));
  const propertiesOf = memoize((type: sync.Type) => checker.getPropertiesOfType(type));
  const propertyNamed = memoize((type: sync.Type) =>
    memoize((name: string) =>
      // The compiler's process refuses a string with half a surrogate pair in it.
      /\p{Surrogate}/u.test(name)
        ? propertiesOf(type).find((it) => it.name === name)
        : checker.getPropertyOfType(type, name),
    ),
  );

  function shapeOf(type: sync.Type): Shape {
    if (type.flags & TypeFlags.Any) return "any";
    if (type.isUnionType()) return "union";
    if (type.isIntersectionType()) return "intersection";
    if (!type.isObjectType()) return "other";
    if (type.objectFlags & ObjectFlags.Mapped) return "mapped";
    return type.objectFlags & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference) ? "nominal" : "anonymous";
  }

  const adapter: CheckerOf<sync.Symbol, sync.Type> = {
    prefetch(bindingsAt, typesAt) {
      symbols.fetch(bindingsAt);
      types.fetch(typesAt);
    },

    bindingAt: symbols.get,
    followAlias: memoize((symbol) => (symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)),
    shorthandValueOf: (property) => checker.getShorthandAssignmentValueSymbol(property as unknown as Node),
    declarationsOf: memoize((symbol) => symbol.declarations.flatMap(resolve)),
    moduleOf: memoize((file) => checker.getSymbolOfSourceFile(file.fileName)),
    ambientModules: () => checker.getAmbientModules(),
    exportsOf: (module) => (module.flags & SymbolFlags.Module ? checker.getExportsOfModule(module) : []),
    assignedExportOf: (module) => module.getExports().get(compiler.ast.InternalSymbolName.ExportEquals),

    typeAt: types.get,
    typeOf: memoize((symbol) => checker.getTypeOfSymbol(symbol)),
    declaredTypeOf: (symbol) => checker.getDeclaredTypeOfSymbol(symbol),
    shapeOf,
    partsOf: (type) => (type as sync.UnionType).getTypes(),
    constraintOf: (type) => checker.getBaseConstraintOfType(type) ?? type,
    apparentTypeOf: memoize((type) => checker.getApparentType(type)),
    bindingOf: (type) => type.getSymbol(),
    aliasOf: (type) => type.getAliasSymbol(),
    typeArgumentsOf: (type) => [
      ...type.getAliasTypeArguments(),
      ...(type.isTypeReference() ? checker.getTypeArguments(type) : []),
    ],
    basesOf: (type) => (type.isTypeReference() ? type.getTarget() : type).getBaseTypes() ?? [],
    propertiesOf,
    propertyOf: (type, key) =>
      typeof key === "string"
        ? propertyNamed(type)(key)
        : propertiesOf(type).find((property) => (property.escapedName as string) === key.escapedName),
    keyOf(type) {
      if (type.isStringLiteralType() || type.isNumberLiteralType()) return String(type.value);
      return type.isUniqueESSymbolType() ? { escapedName: type.escapedName } : undefined;
    },
    signaturesOf: (type, kind) =>
      checker
        .getSignaturesOfType(type, kind === "new" ? SignatureKind.Construct : SignatureKind.Call)
        .flatMap((signature) => resolve(signature.declaration)),
    returnTypesOf: (type) =>
      [...type.getCallSignatures(), ...type.getConstructSignatures()].map((signature) => signature.getReturnType()),
    signatureAt: (call) => resolve(checker.getResolvedSignature(call as unknown as Node).declaration)[0],
  };
  return adapter as unknown as Checker;
}

interface Batch<Answer> {
  readonly fetch: (nodes: readonly ts.Node[]) => void;
  readonly get: (node: ts.Node) => Answer;
}

function createBatch<Answer>(ask: (nodes: Node[]) => Answer[]): Batch<Answer> {
  const answers = new Map<ts.Node, Answer>();
  function fetch(nodes: readonly ts.Node[]): void {
    const missing = nodes.filter((node) => !answers.has(node));
    if (missing.length === 0) return;
    const found = ask(missing as unknown as Node[]);
    for (const [index, node] of missing.entries()) answers.set(node, found[index] as Answer);
  }
  return {
    fetch,
    get(node) {
      fetch([node]);
      return answers.get(node) as Answer;
    },
  };
}
