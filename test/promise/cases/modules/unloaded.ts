export class Unloaded {}

throw new Error("only types are imported from this file, so it must not load");
