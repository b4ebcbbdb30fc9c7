import { badArgument } from "../advice/bad-argument.js";
import { createHandle, type Handle } from "../advice/handle.js";
import { isObject } from "../dispatch/built-ins.js";
import { noteSites } from "../dispatch/registry.js";
import { describeSite, type MemberName, type Site, spellMember } from "../dispatch/site.js";
import { defineAll, type PropertyDefinition, restore } from "./define-all.js";
import { findDescriptor } from "../advice/peek.js";
import { callableKeys, classNames, isCallable } from "./members.js";
import { type Attachment, type Callable, createStandIn, findAttachment } from "./stand-in.js";

/**
 * Sends the calls that other people's code makes on one object through your advice. It changes the object in place,
 * adds nothing enumerable, and needs no build step. `dispose()` restores the object.
 *
 * @param members A method, getter or setter, a list of them, or `"*"` for all.
 * @throws A `TypeError` if a member is unknown or cannot be replaced. The object is then left as it was.
 * @example
 * attach(dataset, ["load", "size", Symbol.iterator]);
 * advise(dataset, "*", timing());
 * train(dataset);
 */
export function attach<Target extends object>(
  object: Target,
  members: "*" | keyof Target | readonly (keyof Target)[],
): Handle {
  if (!isObject(object)) throw badArgument("an object", object, "attach");

  const definitions: PropertyDefinition[] = [];
  const attachments = chooseKeys(object, members).map((key) => {
    const existing = findAttachment(object, key);
    if (existing) return existing;
    const attachment = { object, key, previous: Reflect.getOwnPropertyDescriptor(object, key), handles: 0 };
    definitions.push([key, describeStandIns(attachment)]);
    return attachment;
  });
  defineAll("attach", object, definitions);

  for (const attachment of attachments) attachment.handles++;
  noteSites();
  return createHandle(() => attachments.splice(0).forEach(release));
}

function chooseKeys(object: object, members: unknown): MemberName[] {
  const keys = members === "*" ? callableKeys(object) : [members].flat().map((member) => checkKey(object, member));
  if (keys.length > 0) return [...new Set(keys)];
  throw new TypeError(`attach: ${members === "*" ? "the object has no methods or getters" : "no members are listed"}`);
}

function checkKey(object: object, member: unknown): MemberName {
  const key = typeof member === "number" ? String(member) : member;
  if (typeof key !== "string" && typeof key !== "symbol") {
    throw badArgument('a member, a list of members or "*"', member, "attach");
  }
  const descriptor = findDescriptor(object, key);
  if (isCallable(descriptor)) return key;

  const name = JSON.stringify(spellMember(key));
  const fault = descriptor ? `${name} is not a method or a getter` : `the object has no member ${name}`;
  const known = callableKeys(object).map(spellMember).join(", ");
  throw new TypeError(`attach: ${fault}. Its methods and getters: ${known || "none"}`);
}

function describeStandIns(attachment: Attachment): PropertyDescriptor {
  const { object, key, previous } = attachment;
  const classes = classNames(object);
  const member = { name: key, modules: [], classes, isExport: false };
  const text = [classes[0], spellMember(key)].filter(Boolean).join(typeof key === "symbol" ? "" : ".");
  const standIn = (original: Callable | undefined, kind: Site["kind"]): Callable | undefined => {
    const facts = describeSite(member, { kind, callee: text, chain: text, file: "", line: 0, column: 0 }, "unknown");
    return original && createStandIn(original, facts, attachment);
  };

  const found = findDescriptor(object, key) as { value?: Callable; get?: Callable; set?: Callable };
  // An own property keeps its attributes, so that the object serialises as before.
  const attributes = previous ?? { ...found, enumerable: false, configurable: true };
  return found.value
    ? { ...attributes, value: standIn(found.value, "call") }
    : { ...attributes, get: standIn(found.get, "get"), set: standIn(found.set, "set") };
}

function release(attachment: Attachment): void {
  const { object, key, previous } = attachment;
  // If the program has assigned the member since, its value stays.
  if (--attachment.handles === 0 && findAttachment(object, key) === attachment) restore(object, key, previous);
}
