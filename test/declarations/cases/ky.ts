// Type aliases of object types, and a promise with methods of its own.
import ky, { type BeforeRequestHook } from "ky"; // @wrap

await ky("http://localhost/teas"); //= ky.(ky|default)
//? { module: "ky", member: "default" }
const shop = ky.extend({ retry: 2 }); //= ky.(KyInstance.|)extend
const teas = await shop
  .get("http://localhost/teas") //= ky.(KyInstance.|)get
  //? { module: "ky", class: "KyInstance", member: "get" }
  .json<string[]>(); //= ky.ResponsePromise.json
  //? { module: "ky", class: "ResponsePromise" }
teas.sort(); //= none: an array

const sign: BeforeRequestHook = () => {};
export function signAgain(...args: Parameters<BeforeRequestHook>): unknown {
  return sign(...args); //= none: the user's function
}
