import * as garden from "garden";
import { label, sum } from "garden";
import { log, prove } from "probe";

prove("each place has one frozen template object", "label label label", () => {
  const make = (value: number) => label`a${value}b`;
  const [[first], [second, values]] = [make(1), make(2)];
  const [elsewhere] = label`a${3}b`;
  log(first === second, first === elsewhere, Object.isFrozen(first), values);
});

prove("raw text and invalid escapes stay", "label label", () => {
  const [strings] = garden.label`tab\t${1}\unicode
  \``;
  log([...strings], strings.raw, label``[0].raw);
});

prove("a tag has its this", "ownTag ownTag", () => {
  const holder = { name: "holder", ownTag<T>(_: TemplateStringsArray, __?: T) { return this.name; } };
  log(holder.ownTag`a`, (holder["ownTag"])<number>`a${1}`);
});

prove("templates nest and chain", "sum label label ownNext ownNext sum", () => {
  log(label`a${label`b${sum(1, 2)}`}`);
  function ownNext(strings: TemplateStringsArray): typeof ownNext { log(strings[0]); return ownNext; }
  ownNext`first``second`;
  log(`plain ${sum(3, 4)}`);
});
