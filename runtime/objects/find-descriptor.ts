/** Finds a property on the object or its prototypes without running a getter. */
export function findDescriptor(object: object | null, key: PropertyKey): PropertyDescriptor | undefined {
  if (object === null) return undefined;
  return Object.getOwnPropertyDescriptor(object, key) ?? findDescriptor(Reflect.getPrototypeOf(object), key);
}
