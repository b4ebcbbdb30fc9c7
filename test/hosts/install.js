// Installs the tools of the matrix.
import { installOnce } from "../support/install.js";

installOnce(import.meta.dirname);
