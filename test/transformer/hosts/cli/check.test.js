import { Project } from "../../../support/project.js";
import { testCheck } from "./checking.js";

// The other compilers go through the same cases in the matrix of hosts.
testCheck("7.1", (settings) => new Project({ ...settings, builder: "native" }));
