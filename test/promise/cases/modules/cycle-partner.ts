// This file has no woven call, and runs before the one that imports it.
import * as garden from "garden";
import { hoisted } from "../cycle.js";

export const early = hoisted(garden);
