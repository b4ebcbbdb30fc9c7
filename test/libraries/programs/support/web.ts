import { DELAY } from "./scenarios.js";

export const at = (route: string): string => `${process.env.WEB_URL}/${route}?delay=${DELAY}`;
