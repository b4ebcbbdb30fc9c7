// A project of the compiler that is written in JavaScript: TypeScript 4.9 to 6.
import path from "node:path";
import type ts from "typescript";
import { lazy } from "../shared/memoize.js";
import { resolvePath } from "../shared/paths.js";
import { createClassicChecker } from "./classic-checker.js";
import type { ClassicCompiler } from "./compilers.js";
import type { Project } from "./project.js";
import { readSettings, toFormat } from "./settings.js";

export function readClassicConfig(compiler: ClassicCompiler, file: string): unknown {
  return compiler.readConfigFile(file, (name) => compiler.sys.readFile(name)).config;
}

export function parseClassicConfig(
  compiler: ClassicCompiler,
  configFile: string,
  overrides?: ts.CompilerOptions,
): ts.ParsedCommandLine {
  // The parser crashes on a file that is missing.
  const json = compiler.readJsonConfigFile(configFile, (name) => compiler.sys.readFile(name) ?? '{ "files": [] }');
  const directory = path.posix.dirname(configFile);
  const parsed = compiler.parseJsonSourceFileConfigFileContent(json, compiler.sys, directory, overrides, configFile);
  return { ...parsed, errors: [...compiler.getConfigFileParsingDiagnostics(parsed)] };
}

export function configFileOf(program: ts.Program): string {
  const { configFilePath } = program.getCompilerOptions();
  return resolvePath(
    program.getCurrentDirectory(),
    typeof configFilePath === "string" ? configFilePath : "tsconfig.json",
  );
}

export function createClassicProject(
  compiler: ClassicCompiler,
  program: ts.Program,
  host: ts.ModuleResolutionHost = compiler.sys,
): Project {
  const options = program.getCompilerOptions();
  const { ModuleKind } = compiler;
  return {
    syntax: compiler,
    checker: createClassicChecker(compiler, program.getTypeChecker()),
    configFile: configFileOf(program),
    settings: readSettings(compiler, options, defaultModule(compiler, options)),
    readConfig: (file) => readClassicConfig(compiler, file),
    fileNames: () => program.getSourceFiles().map((file) => file.fileName),
    ownFiles: lazy(() =>
      program
        .getSourceFiles()
        .filter((file) => !file.isDeclarationFile && !file.fileName.endsWith(".json"))
        .filter((file) => !program.isSourceFileFromExternalLibrary(file)),
    ),
    sourceFile: (fileName) => program.getSourceFile(fileName),
    isDefaultLibrary: (file) => program.isSourceFileDefaultLibrary(file),
    resolve: (specifier, directory) =>
      // Outside Node's own resolution, naming a mode is an error in some versions.
      (honoursModes(compiler, options) ? ([ModuleKind.ESNext, ModuleKind.CommonJS] as const) : [undefined])
        .flatMap(
          (mode) =>
            compiler.resolveModuleName(specifier, `${directory}/_.ts`, options, host, undefined, undefined, mode)
              .resolvedModule?.resolvedFileName ?? [],
        )
        .flatMap((fileName) => [fileName, ...builtDeclarations(compiler, program, fileName)]),
    impliedFormat: (file) => toFormat(compiler, file.impliedNodeFormat),
  };
}

/** Of a source in a referenced project, the program holds only the declarations that were built from it. */
function builtDeclarations(compiler: ClassicCompiler, program: ts.Program, fileName: string): string[] {
  const references = new Set(program.getResolvedProjectReferences());
  for (const reference of references) {
    for (const further of reference?.references ?? []) references.add(further);
    if (!reference?.commandLine.fileNames.includes(fileName)) continue;
    const outputs = compiler.getOutputFileNames(
      reference.commandLine,
      fileName,
      !compiler.sys.useCaseSensitiveFileNames,
    );
    return outputs.filter((output) => /\.d\.[cm]?ts$/.test(output));
  }
  return [];
}

function defaultModule(
  { ModuleKind, ScriptTarget, versionMajorMinor }: ClassicCompiler,
  { target }: ts.CompilerOptions,
): ts.ModuleKind {
  const isModern = target === undefined ? Number(versionMajorMinor) >= 6 : target >= ScriptTarget.ES2015;
  return isModern ? ModuleKind.ESNext : ModuleKind.CommonJS;
}

function honoursModes({ ModuleKind, ModuleResolutionKind }: ClassicCompiler, options: ts.CompilerOptions): boolean {
  const { module = ModuleKind.ESNext, moduleResolution } = options;
  return moduleResolution === undefined ? module >= ModuleKind.Node16 : moduleResolution >= ModuleResolutionKind.Node16;
}
