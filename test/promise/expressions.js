// Generates nested call expressions. Their values are the "things" of things.js, which log all that is done to them.
// The first argument of a call says whether advice must see it: "-" for no, and anything else, or none, for yes.
import fc from "fast-check";

const oneOf = fc.constantFrom;
const join = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));

const SEEN = { names: ["ownMethod", "ownMethod", "ownMethod", "ownAbsent"], callee: "ownFunction", mark: "+" };
const UNSEEN = { names: ["method", "method", "method", "absent"], callee: "plainFunction", mark: "-" };

/** `suspend` is the keyword that the expression may use, if any: `await` or `yield`. */
export function expressions(suspend, withAccesses) {
  const { root } = fc.letrec((tie) => {
    const value = tie("value");
    const leaf = oneOf("constant", "variable", "this", "holder.thing", "again()", "constant", "variable", "nothing");
    const dot = oneOf(".", ".", "?.", "\n.", "!.");
    const open = oneOf("(", "(", "?.(", "!(", "<0>(");
    const fieldName = oneOf("ownField", "ownField", "ownFieldAbsent");
    const key = join('[key("', fieldName, '", ', value, ")]");
    const read = join(value, fc.oneof(join(dot, fieldName), join(oneOf("", "?."), key)));
    // An optional chain can be neither assigned to nor a tag.
    const closed = (chain) => chain.map((text) => (text.includes("?.") ? `(${text})` : text));
    const place = join(closed(value), fc.oneof(join(".", fieldName), key));
    const accesses = fc.oneof(
      { arbitrary: read, weight: 3 },
      join("(", place, oneOf(" = ", " ||= ", " &&= ", " ??= "), value, ")"),
      join("([", place, " = ", value, "] = [", value, "])[0]"),
      join(
        "(() => { const { thing, ownField: { ",
        fieldName,
        ": last = ",
        leaf,
        " } } = ",
        leaf,
        '; return last; })("-")',
      ),
    );
    const updates = fc.oneof(join(place, " += ", value), join(place, "++"), join("--", place));
    const argument = fc.oneof(
      ...(withAccesses ? [updates] : []),
      { arbitrary: value, weight: 6 },
      oneOf("1", "() => {}", "...[]"),
      join("...[", value, "]"),
      join("1 < 2, 3 > ", value),
      join("1 < ", leaf, dot, 'ownMethod("+", ', leaf, "), 3 > (4)"),
      join("delete ", value, oneOf(".", "?."), "removable"),
    );
    const rest = fc.array(argument, { maxLength: 2 }).map((all) => all.map((text) => `, ${text}`).join(""));
    const wrapped = (callee) => fc.oneof({ arbitrary: callee, weight: 4 }, join("(", callee, oneOf(")", " as any)")));

    function calls({ names, callee: identifier, mark }) {
      const name = oneOf(...names);
      const member = fc.oneof(
        { arbitrary: join(value, dot, name), weight: 4 },
        join(value, oneOf("[", "?.["), fc.oneof(join('"', name, '"'), join('key("', name, '", ', value, ")")), "]"),
      );
      const callee = fc.oneof({ arbitrary: wrapped(member), weight: 4 }, fc.constant(identifier));
      return fc.oneof(
        { arbitrary: join(callee, open, `"${mark}"`, rest, ")"), weight: 6 },
        join(closed(callee), `\`${mark}`, fc.oneof(fc.constant(""), join("${", value, "}")), "`"),
        join(join(value, dot, name), oneOf(".", "?."), "call(", value, `, "${mark}"`, rest, ")"),
        ...(mark === "+" ? [join(callee, open, ")")] : []),
      );
    }

    return {
      root: calls(SEEN),
      value: fc.oneof(
        { depthSize: "small", maxDepth: 5 },
        leaf,
        { arbitrary: calls(SEEN), weight: 6 },
        { arbitrary: calls(UNSEEN), weight: 2 },
        ...(withAccesses ? [{ arbitrary: accesses, weight: 8 }] : []),
        join(calls(SEEN), open, '"-"', rest, ")"),
        // A class that is read for `new` is part of that call, and no read of its own.
        join(withAccesses ? "new (0, " : "new (", value, ')("-"', rest, ")"),
        join(value, dot, oneOf("thing", "thing", "thing", "absent")),
        join(oneOf("(", "( // a comment\n"), value, oneOf(")", " as any)")),
        join("(variable = ", value, ")"),
        join("(", value, oneOf(" ?? ", " && ", ", "), value, ")"),
        {
          arbitrary: suspend
            ? join(`(${suspend} `, value, ")")
            : join("(() => // a comment\nconstant && ", value, ')("-")'),
          weight: 2,
        },
      ),
    };
  });
  return root;
}
