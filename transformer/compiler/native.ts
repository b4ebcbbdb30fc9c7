// A project of the native compiler, TypeScript 7, which answers from another process.
import type ts from "typescript";
import type { FileSystemCallbacks } from "typescript-7/fs";
import type * as sync from "typescript-7/sync";
import { lazy, memoize } from "../shared/memoize.js";
import { Mistake } from "../shared/mistake.js";
import { displayPath } from "../shared/paths.js";
import type { NativeCompiler } from "./compilers.js";
import { hasApi, type InstalledCompiler } from "./load.js";
import { createNativeChecker } from "./native-checker.js";
import { installCommand } from "./package-manager.js";
import type { Project } from "./project.js";
import { referencedFiles } from "./references.js";
import { readSettings, toFormat } from "./settings.js";
import type { Syntax } from "./syntax.js";

/** Starts the compiler's process. `api.close()` ends it. */
export function startNativeCompiler(
  installed: InstalledCompiler,
  configFile: string,
  onLookup?: (path: string) => void,
): NativeCompiler {
  const { version, name, load } = installed;
  if (!hasApi(installed)) {
    const command = installCommand(configFile, name === "typescript" ? "typescript@7.1" : `${name}@npm:typescript@7.1`);
    const problem = `TypeScript ${version} has no API to weave with.`;
    throw new Mistake(displayPath(configFile), `${problem} Install 7.1 or later: run \`${command}\`.`);
  }
  const modules = { sync: load("/sync"), ast: load("/ast"), fileSystem: load("/fs") } as Omit<NativeCompiler, "api">;
  const options = { cwd: process.cwd(), ...(onLookup && { fs: observeLookups(modules.fileSystem, onLookup) }) };
  return { ...modules, api: new modules.sync.API(options) };
}

function observeLookups(
  { serverFS }: NativeCompiler["fileSystem"],
  onLookup: (path: string) => void,
): FileSystemCallbacks {
  const useOS: typeof serverFS.useOS = serverFS.useOS;
  const exists = (path: string): typeof useOS => (onLookup(path), useOS);
  return {
    fileExists: exists,
    directoryExists: exists,
    getAccessibleEntries: useOS,
    readFile: useOS,
    realpath: useOS,
    stat: useOS,
    writeFile: useOS,
    removeFile: useOS,
  };
}

/** A snapshot of the project as it is on disk now. It takes the place of the project's last one in `snapshots`. */
export function reopen(
  { api }: NativeCompiler,
  snapshots: Map<string, sync.Snapshot>,
  configFile: string,
): sync.Snapshot {
  const old = snapshots.get(configFile);
  const snapshot = old
    ? old.update({ fileNotifications: { invalidateAll: true }, ensurePrograms: true })
    : api.createSnapshot({ openProjects: [configFile] });
  snapshots.set(configFile, snapshot);
  old?.dispose();
  return snapshot;
}

export function configuredProject(snapshot: sync.Snapshot, configFile: string): sync.Project {
  const project = snapshot.getConfiguredProject(configFile);
  if (!project) throw new Mistake(displayPath(configFile), "TypeScript cannot open this project.");
  return project;
}

export function createNativeProject(compiler: NativeCompiler, native: sync.Project, configFile: string): Project {
  const { api } = compiler;
  const { program } = native;
  const { ModuleKind } = compiler.sync;
  const enums = compiler.sync as unknown as typeof ts;
  const options = program.getCompilerOptions();
  const resolver = lazy(() => api.createModuleResolver(options));
  const metadataOf = memoize((fileName: string) => program.getSourceFileMetadata(fileName));
  const fileNames = lazy(() => program.getSourceFileNames());
  const sourceFile = memoize((name: string) => program.getSourceFile(name) as unknown as ts.SourceFile | undefined);
  const referenced = lazy(() => referencedFiles(native.parsedCommandLine, (file) => api.parseConfigFile(file)));

  return {
    syntax: compiler.ast as unknown as Syntax,
    checker: createNativeChecker(compiler, native),
    configFile,
    settings: readSettings(enums, options as unknown as ts.CompilerOptions, enums.ModuleKind.ESNext),
    readConfig: (file) => api.readConfigFile(file).config,
    fileNames,
    ownFiles: lazy(() =>
      fileNames()
        .filter((name) => !/\.d\.([^./]+\.)?[cm]?ts$|\.json$/.test(name) && !referenced().has(name))
        .filter((name) => !metadataOf(name)?.isFromExternalLibrary)
        .flatMap((name) => sourceFile(name) ?? []),
    ),
    sourceFile,
    isDefaultLibrary: ({ fileName }) => metadataOf(fileName)?.isDefaultLibrary ?? false,
    resolve: (specifier, directory) =>
      ([ModuleKind.ESNext, ModuleKind.CommonJS] as const).flatMap(
        (mode) => resolver().resolveModuleName(specifier, directory, mode).resolvedModule?.resolvedFileName ?? [],
      ),
    impliedFormat: ({ fileName }) => toFormat(enums, metadataOf(fileName)?.impliedNodeFormat),
  };
}
