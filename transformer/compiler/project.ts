// All that selection and lowering know of a compiler. `classic.ts` and `native.ts` each provide it.
import type ts from "typescript";
import type { ReadConfig } from "../options/tsconfig.js";
import type { Syntax } from "./syntax.js";

/** One program, as its tsconfig describes it. */
export interface Project {
  readonly syntax: Syntax;
  readonly checker: Checker;
  /** The tsconfig. It need not exist: a host can make a program without one. */
  readonly configFile: string;
  readonly settings: CompilerSettings;
  readonly readConfig: ReadConfig;
  /** Every file of the program, libraries included. */
  fileNames(): readonly string[];
  /** The files that JavaScript is emitted for. */
  ownFiles(): readonly ts.SourceFile[];
  sourceFile(fileName: string): ts.SourceFile | undefined;
  isDefaultLibrary(file: ts.SourceFile): boolean;
  /** The files that a specifier leads to from a directory, by `import` and by `require`. */
  resolve(specifier: string, directory: string): string[];
  /** What the file's extension or package makes it, where the compiler heeds those. */
  impliedFormat(file: ts.SourceFile): Format | undefined;
}

export type Format = "esm" | "commonjs";

/** The compiler options that weaving depends on. */
export interface CompilerSettings {
  /** `"node"` stands for node16 to nodenext, and `"other"` for AMD, UMD, System and `outFile`. */
  readonly module: Format | "node" | "preserve" | "other";
  readonly preservesJsx: boolean;
  readonly keepsUnusedImports: boolean;
  readonly removesComments: boolean;
  /** With `"composite"`, they are emitted for other projects to refer to. */
  readonly declarations: "none" | "emitted" | "composite";
}

declare const opaque: unique symbol;

export interface Binding {
  readonly [opaque]: "symbol";
  readonly name: string;
}

export interface Type {
  readonly [opaque]: "type";
}

/** `"nominal"` is an instance of a class or interface, and `"anonymous"` is any other object or function. */
export type Shape = "any" | "union" | "intersection" | "mapped" | "nominal" | "anonymous" | "other";

/** A property's name, or for a symbol the name that the checker files it under. */
export type Key = string | { readonly escapedName: string };

/** Shared code cannot look inside a compiler's symbols and types. */
export type Checker = CheckerOf<Binding, Type>;

/** The questions that selection asks. A `Binding` is what the compiler calls a symbol. */
export interface CheckerOf<Binding, Type> {
  /** Announces questions, for a checker that answers many at once more cheaply. */
  prefetch?(bindingsAt: readonly ts.Node[], typesAt: readonly ts.Node[]): void;

  bindingAt(node: ts.Node): Binding | undefined;
  /** What an import or re-export stands for. Anything else stands for itself. */
  followAlias(binding: Binding): Binding;
  /** The variable that `{ job }` reads. */
  shorthandValueOf(property: ts.Node): Binding | undefined;
  declarationsOf(binding: Binding): readonly ts.Node[];
  moduleOf(file: ts.SourceFile): Binding | undefined;
  ambientModules(): readonly Binding[];
  exportsOf(module: Binding): readonly Binding[];
  /** What the module assigns with `export =`, if it does. */
  assignedExportOf(module: Binding): Binding | undefined;

  typeAt(node: ts.Node): Type;
  typeOf(binding: Binding): Type;
  /** The type of a class's instances. */
  declaredTypeOf(binding: Binding): Type;
  shapeOf(type: Type): Shape;
  /** The members of a union or an intersection. */
  partsOf(type: Type): readonly Type[];
  /** A type parameter's constraint. Any other type is its own. */
  constraintOf(type: Type): Type;
  /** The same, but for a primitive its interface. */
  apparentTypeOf(type: Type): Type;
  bindingOf(type: Type): Binding | undefined;
  aliasOf(type: Type): Binding | undefined;
  /** Those of its alias, and its own. */
  typeArgumentsOf(type: Type): readonly Type[];
  basesOf(type: Type): readonly Type[];
  propertiesOf(type: Type): readonly Binding[];
  propertyOf(type: Type, key: Key): Binding | undefined;
  /** The one key that a value of this type can be. */
  keyOf(type: Type): Key | undefined;
  /** The declarations of its call or construct signatures. */
  signaturesOf(type: Type, kind: "call" | "new"): readonly ts.Node[];
  returnTypesOf(type: Type): readonly Type[];
  /** The declaration of the overload that a call resolves to. The checker may have to check each argument for it. */
  signatureAt(call: ts.CallExpression | ts.NewExpression): ts.Node | undefined;
}
