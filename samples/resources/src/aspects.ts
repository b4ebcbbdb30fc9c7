import { advise } from "ts-around";
import { resources } from "ts-around/aspects";

export const usage = resources();
advise("*", usage);
