import settings, { LONG } from "../ava.config.js";

export default { ...settings, files: LONG };
