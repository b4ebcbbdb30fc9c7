import type ts from "typescript";
import { memoize } from "../shared/memoize.js";
import type { ClassicCompiler } from "./compilers.js";
import type { Checker, CheckerOf, Shape } from "./project.js";

export function createClassicChecker(compiler: ClassicCompiler, checker: ts.TypeChecker): Checker {
  const { InternalSymbolName, ObjectFlags, SignatureKind, SymbolFlags, TypeFlags } = compiler;
  const objectFlagsOf = (type: ts.Type): number =>
    type.flags & TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0;
  const isReference = (type: ts.Type): type is ts.TypeReference => (objectFlagsOf(type) & ObjectFlags.Reference) !== 0;

  function shapeOf(type: ts.Type): Shape {
    if (type.flags & TypeFlags.Any) return "any";
    if (type.flags & TypeFlags.Union) return "union";
    if (type.flags & TypeFlags.Intersection) return "intersection";
    if (objectFlagsOf(type) & ObjectFlags.Mapped) return "mapped";
    if (objectFlagsOf(type) & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference)) return "nominal";
    return type.flags & TypeFlags.Object ? "anonymous" : "other";
  }

  const adapter: CheckerOf<ts.Symbol, ts.Type> = {
    // The checker works out what is at a node anew each time that it is asked.
    bindingAt: memoize((node) => checker.getSymbolAtLocation(node)),
    followAlias: (symbol) => (symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol),
    shorthandValueOf: (property) => checker.getShorthandAssignmentValueSymbol(property),
    declarationsOf: (symbol) => symbol.declarations ?? [],
    moduleOf: (file) => checker.getSymbolAtLocation(file),
    ambientModules: () => checker.getAmbientModules(),
    exportsOf: (module) => (module.flags & SymbolFlags.Module ? checker.getExportsOfModule(module) : []),
    assignedExportOf: (module) => module.exports?.get(InternalSymbolName.ExportEquals),

    typeAt: memoize((node) => checker.getTypeAtLocation(node)),
    typeOf: (symbol) => checker.getTypeOfSymbol(symbol),
    declaredTypeOf: (symbol) => checker.getDeclaredTypeOfSymbol(symbol),
    shapeOf,
    partsOf: (type) => (type as ts.UnionOrIntersectionType).types,
    constraintOf: (type) => checker.getBaseConstraintOfType(type) ?? type,
    apparentTypeOf: (type) => checker.getApparentType(type),
    bindingOf: (type) => type.getSymbol(),
    aliasOf: (type) => type.aliasSymbol,
    typeArgumentsOf: (type) => [
      ...(type.aliasTypeArguments ?? []),
      ...(isReference(type) ? checker.getTypeArguments(type) : []),
    ],
    basesOf: (type) => (isReference(type) ? type.target : type).getBaseTypes() ?? [],
    propertiesOf: (type) => checker.getPropertiesOfType(type),
    propertyOf: (type, key) =>
      typeof key === "string"
        ? checker.getPropertyOfType(type, key)
        : checker.getPropertiesOfType(type).find((property) => (property.escapedName as string) === key.escapedName),
    keyOf(type) {
      if (type.isStringLiteral() || type.isNumberLiteral()) return String(type.value);
      if (!(type.flags & TypeFlags.UniqueESSymbol)) return undefined;
      return { escapedName: (type as ts.UniqueESSymbolType).escapedName as string };
    },
    signaturesOf: (type, kind) =>
      checker
        .getSignaturesOfType(type, kind === "new" ? SignatureKind.Construct : SignatureKind.Call)
        .flatMap((signature) => signature.declaration ?? []),
    returnTypesOf: (type) =>
      [...type.getCallSignatures(), ...type.getConstructSignatures()].map((signature) => signature.getReturnType()),
    signatureAt: (call) => checker.getResolvedSignature(call)?.declaration,
  };
  return adapter as unknown as Checker;
}
