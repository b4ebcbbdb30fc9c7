import { Bed, label, makeBed, sum, whoAmI } from "garden";
import { log, prove } from "probe";

const __around = "mine", __sites = "mine too", __around_ = 1, __t0 = 2, __t_0 = 3, _a = 4;

prove("names that weaving would use", "makeBed plant count sum", () => {
  let __t1 = 5, \u005f_t__0 = 6;
  log(makeBed(__t0).plant(__t_0 + __t1 + __t__0 + _a)?.count(), sum(__around, __sites), __around_, __t1);
});

prove("names of the language", "whoAmI constructor plant count label", () => {
  function hostile(undefined: 1, Reflect: 1, Object: 1, Array: 1, Symbol: 1, globalThis: 1, require: 1, bed?: Bed) {
    log(whoAmI(), bed?.count(), new Bed(undefined).plant(Reflect).count(), label`a${Array}`);
  }
  hostile(1, 1, 1, 1, 1, 1, 1);
});

prove("a local function that hides the library's is not advised", "", () => {
  const sum = (a: number, b: number) => a - b;
  log(sum(3, 1));
});
