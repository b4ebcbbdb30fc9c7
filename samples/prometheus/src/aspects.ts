import client from "prom-client";
import { advise } from "ts-around";
import { metrics } from "ts-around/aspects";

advise("node:zlib", metrics(client));
