// Installs the libraries, before the test files would each set about it at the same time.
import { installOnce } from "../support/install.js";

installOnce(import.meta.dirname);
