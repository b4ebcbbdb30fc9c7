import { Bed, Names, same, sum, Visitor } from "garden";
import { log, prove } from "probe";
import { Unloaded } from "./modules/unloaded.js";

prove("imports of types are still dropped", "same same sum", () => {
  const names: Names = same<Names>(["kale"]);
  log(names, same<Unloaded | Bed | Visitor | null>(null), (sum as typeof sum | typeof sum & Unloaded)(1, 2));
});
