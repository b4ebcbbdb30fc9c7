import fs from "node:fs";
import test from "ava";
import { Project, root } from "../../../support/project.js";

const project = new Project();

for (const [args, message] of [
  [[], /give a command: "run", "build", "check", "list" or "report"/],
  [["report"], /no profile has been recorded in this project\. Run `ts-around run main\.ts`/],
  [["report", "--jsno", "."], /report has no flag "--jsno"\. Did you mean "--json"\?/],
  [["biuld"], /unknown command "biuld"\. Did you mean "build"\?/],
  [["build", "--strict"], /build cannot honour the flag --strict\. Compiler options go in the tsconfig/],
  [["build", "-b", "--clean"], /the flag --clean\. `tsc -b --clean` removes/],
  [["build", "-b", ".", "nowhere"], /there is no tsconfig at "nowhere"/],
  [["check", "--watch"], /check cannot honour the flag --watch\./],
  [["build", "--noemit"], /the flag --noemit\. Did you mean "--noEmit"\?/],
  [["build", "src/main.ts"], /build takes no argument such as "src\/main\.ts"/],
  [["build", "-p"], /-p needs the path of a tsconfig/],
  [["list", "-p", "nowhere"], /there is no tsconfig at "nowhere"/],
  [["list", "--jsno"], /Did you mean "--json"\?/],
]) {
  test(`${["ts-around", ...args].join(" ")} is refused in one line`, async (t) => {
    const { status, stdout, stderr } = await project.cli(args);
    t.deepEqual([status, stdout], [1, ""]);
    t.regex(stderr, message);
    t.regex(stderr, /^ts-around: .* See `ts-around --help`\.\n$/);
  });
}

test("--help names every flag", async (t) => {
  const { status, stdout } = await project.cli(["list", "--help"]);
  t.is(status, 0);
  for (const flag of [
    "--project",
    "--build",
    "--watch",
    "--force",
    "--noEmit ",
    "--noEmitOnError",
    "--json",
    "--all",
    "--every-call",
  ])
    t.true(stdout.includes(flag), flag);
});

test("--version is that of the package", async (t) => {
  const { version } = JSON.parse(fs.readFileSync(`${root}/package.json`, "utf8"));
  t.like(await project.cli(["--version"]), { status: 0, output: `${version}\n` });
});
