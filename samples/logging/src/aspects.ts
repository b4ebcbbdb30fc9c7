import { advise } from "ts-around";
import { logging } from "ts-around/aspects";

advise("*", logging());
