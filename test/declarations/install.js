// Installs the packages whose declarations are read.
import { installOnce } from "../support/install.js";

installOnce(import.meta.dirname);
