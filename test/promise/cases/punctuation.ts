// Text around a call must mean the same next to what the call becomes. This file has no semicolons on purpose.
import { Bed, makeBed, row, same, sum } from "garden"
import { log, prove, step } from "probe"

prove("a line without a semicolon does not call the next", "makeBed plant plant plant plant plant plant constructor constructor plant count", () => {
  let bed = makeBed(1)
  const one = 1
  bed.plant(one)
  const object = { one }
  bed?.plant(one)
  const arrow = () => one
  bed.plant(one).builtAs += "!"
  type Shape = typeof object
  bed.plant(one)
  if (!one) log("never")
  else bed.plant(one)
  switch (one) {
    case 1:
      log(arrow)
      bed.plant(one)
  }
  if (!one)
    bed.plant(one)
  while (!one)
    bed.plant(one)
  log(bed.builtAs)
  new Bed
  new Bed().plant(one)
  log(bed.count())
})

prove("an arrow function ends where it did", "sum sum", () => {
  let count = 1
  const add = () => sum(count, 1)
  ++count
  class Shed {
    add = () => sum(count, 2)
    other() {}
  }
  log(add(), new Shed().add())
})

prove("keywords need no space", "ownSize ownSize count", () => {
  function size() {return{ownSize:()=>1}.ownSize()}
  log(size(), typeof{ownSize:()=>1}.ownSize(), [Bed.prototype].some((it) => {try{return(it).count()}catch{return!0}}))
})

prove("comparisons do not become type arguments", "sum row sum sum sum ownTag same sum", () => {
  const [a, b, c] = [1, 2, 3]
  log(row(a < b, c > sum(a, b)))
  log(a < b && c > sum(a, b) * 2, a < c >> sum(a, a - a))
  const ownTag = (_: TemplateStringsArray) => 1
  log(a < b, c > sum(a, a) * ownTag`a`)
  log([a < b, c > same(() => a)()], { first: a < b, second: c > sum(a, a) })
})

prove("a condition does not become an arrow function", "same same", () => {
  const pick = (yes: boolean, value = () => 1) => yes ? same(value) : (value: 0) => 2
  const wrap = (yes: boolean, value = () => 1): (_: never) => number => yes ? same(value) : _ => 2
  log(pick(true), wrap(true))
})

prove("comments can stand anywhere", "makeBed plant count sum sum sum sum", () => {
  function commented() {
    return ( // before
      makeBed /* a */ (/* b */ 1 /* c */) // d
        // e
        . /* f */ plant( // g
          step("argument", 2), // h
        ) /* i
        */ ?. // j
        count(/* k */) as number // l
    )
  }
  function cast() {
    return (
      // before
      sum(1, 2) as number
    )
  }
  const arrow = () =>
    // before
    sum(step("first", 1), 2) // after
  const choose = (value: number) =>
    // before
    value ? sum(value, value) : 0
  log(commented(), cast(), arrow(), choose(1), /* @__PURE__ */ sum(1, 2))
})
