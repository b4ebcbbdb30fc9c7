import * as garden from "garden";
import { makeBed, sum, whoAmI } from "garden";
import { log, proveLoading } from "probe";

const enum Fixed { Two = 2 }
enum Size { Small = 1, Large = sum(Small, Fixed.Two), Huge = makeBed(Large).plant(Large).count() }
log(Size, Fixed.Two.toFixed(1));

namespace Shed {
  export const tell = whoAmI;
  export let bed = makeBed(1);
  export function ownSelf(this: unknown) { return this; }
  log(tell() === Shed, ownSelf(), bed.plant(((bed = null!), 1)).count());
  export namespace Shelf {
    log(tell() === Shed);
  }
}
namespace Shed {
  log(ownSelf() === Shed);
}

namespace Outer.Inner {
  export const tell = whoAmI;
  log(tell() === Outer.Inner);
}

namespace Twin {
  export const tell = whoAmI;
  log(typeof tell(), sum(Size.Small, 1));
  export class Twin {}
}

import add = garden.sum;
log(add(1, 2));

proveLoading("enums and namespaces", "sum makeBed plant count makeBed whoAmI ownSelf plant count whoAmI ownSelf whoAmI sum sum");
