// An `@types` twin, in which each function is a method of one interface, and also a subpath.
import _ from "lodash"; // @wrap
import chunk from "lodash/chunk.js"; // @wrap
import fp from "lodash/fp.js"; // @wrap

const teas = [{ name: "sencha", grams: 50 }];
_.groupBy(teas, "grams"); //= lodash.groupBy
//? { module: "lodash", member: "groupBy" }
//? { module: "lodash", class: "LoDashStatic" }
const names = _.map(teas, "name"); //= lodash.map
names.map((name) => name.length); //= none: an array
_.chunk(names, 2); //= lodash.chunk
chunk(names, 2); //= lodash.chunk
//? { module: "lodash", member: "chunk" }
const { uniq: distinct } = _;
distinct(names); //= lodash.uniq
fp.sum([1, 2]); //= lodash(/fp(.js|)|.fp).sum

_.chain(teas) //= lodash.chain
  .sortBy("grams") //= lodash.(CollectionChain|LoDashExplicitWrapper).sortBy
  .value(); //= lodash.(CollectionChain|LoDashExplicitWrapper).value

const save = _.debounce(() => {}, 100); //= lodash.debounce
save.cancel(); //= lodash.DebouncedFunc.cancel
const isHeavy: _.ListIterator<number, boolean> = (grams) => grams > 100;
isHeavy(1, 0, []); //= none: the user's function
