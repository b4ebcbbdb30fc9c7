// Does a parameter take a function or its text? `string | (() => T)` is not enough, as the string may be a key, or the
// value that the function would give. So the parameter must be named as code, or the call must give the function's result.
import type ts from "typescript";
import type { Project, Type } from "../../compiler/project.js";
import { nameOf } from "../../compiler/syntax.js";
import { memoize } from "../../shared/memoize.js";
import { parameterAt, type Signature, Signatures } from "../callees/signatures.js";

const NAMED_AS_CODE = /^((page|browser|remote|worker)?function|code)$|script$/i;
const NAMED_AS_KEY = /(key|path|name|selector|iteratee|prop|property|field|token|id|type|target|value)(Or\w+)?$/i;
/** These give their first type argument, or its result. */
const GIVES_ARGUMENT = /Promise|^(Thenable|Awaited|ReturnType)$/;

export class TextParameters {
  readonly #project: Project;
  readonly #signatures: Signatures;

  constructor(project: Project) {
    this.#project = project;
    this.#signatures = new Signatures(project);
  }

  takesText(call: ts.CallExpression | ts.NewExpression, index: number): boolean {
    const { syntax, checker } = this.#project;
    const use = syntax.isNewExpression(call) ? "new" : "call";
    return this.#signatures
      .of(checker.typeAt(call.expression), use)
      .flat()
      .some((signature) => {
        const parameter = parameterAt(syntax, signature, index);
        return parameter !== undefined && this.#takesText(parameter);
      });
  }

  readonly #takesText = memoize((parameter: ts.ParameterDeclaration): boolean => {
    const { syntax, checker } = this.#project;
    const name = nameOf(syntax, parameter) ?? "";
    const isNamedAsCode = NAMED_AS_CODE.test(name);
    const result = this.#resultOf(parameter.parent);
    if (!isNamedAsCode && (!result || NAMED_AS_KEY.test(name))) return false;

    const type = checker.typeAt(parameter);
    const alternatives = this.#signatures.alternatives(type);
    const functions = alternatives.filter((it) => this.#isFunction(it));
    if (functions.length === 0 || !alternatives.some((it) => this.#isAnyString(it))) return false;
    const results = functions.flatMap((it) => checker.returnTypesOf(it)).flatMap((it) => this.#partsOf(it));
    if (isNamedAsCode) return !results.some((it) => this.#isAnyString(it));

    const takesMore = alternatives.some((it) => !functions.includes(it) && !this.#isAnyString(it) && this.#isData(it));
    return !takesMore && [...this.#partsOf(type), ...results].includes(checker.typeAt(result as ts.Node));
  });

  /** The `T` of `run<T>(…): Promise<ReturnType<T>>`, where that is one of the signature's own type parameters. */
  #resultOf({ type, typeParameters }: Signature): ts.TypeNode | undefined {
    const { syntax } = this.#project;
    for (let node = type; node; node = (node as ts.NodeWithTypeArguments).typeArguments?.[0]) {
      const entity = syntax.isImportTypeNode(node) ? node.qualifier : syntax.isTypeReferenceNode(node) && node.typeName;
      const name = entity ? (syntax.isIdentifier(entity) ? entity : entity.right).text : "";
      if (typeParameters?.some((it) => it.name.text === name)) return node;
      if (!GIVES_ARGUMENT.test(name)) break;
    }
    return undefined;
  }

  #partsOf(type: Type): readonly Type[] {
    const { checker } = this.#project;
    return checker.shapeOf(type) === "union" ? checker.partsOf(type) : [type];
  }

  #isFunction(type: Type): boolean {
    const { checker } = this.#project;
    return checker.signaturesOf(type, "call").length > 0 || checker.bindingOf(type)?.name === "Function";
  }

  /** Code can be any text, so a list of strings is something else. */
  #isAnyString(type: Type): boolean {
    const { checker } = this.#project;
    const isString =
      checker.shapeOf(type) === "other" && checker.bindingOf(checker.apparentTypeOf(type))?.name === "String";
    return isString && checker.keyOf(type) === undefined;
  }

  /** As opposed to `undefined` and `null`. */
  #isData(type: Type): boolean {
    const { checker } = this.#project;
    return checker.shapeOf(type) !== "other" || checker.bindingOf(checker.apparentTypeOf(type)) !== undefined;
  }
}
