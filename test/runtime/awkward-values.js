export function fail() {
  throw new Error("touched");
}

export function revokedProxy(target = {}) {
  const { proxy, revoke } = Proxy.revocable(target, {});
  revoke();
  return proxy;
}

/** Values that throw when they are read or converted. None has text or a numeric value. */
export const awkwardValues = [
  Symbol("s"),
  Object(Symbol("s")),
  Object.create(null),
  { toString: fail, valueOf: fail },
  { toString: 1, valueOf: 2 },
  Object.defineProperty({}, "a", { get: fail, enumerable: true }),
  Object.defineProperty({}, Symbol.toStringTag, { get: fail }),
  Object.defineProperty([0], 0, { get: fail }),
  new Proxy({}, { get: fail, getPrototypeOf: fail, ownKeys: fail }),
  revokedProxy(),
  revokedProxy([]),
  revokedProxy(() => {}),
];

export function nest(depth, innermost, wrap) {
  let value = innermost;
  for (let level = 0; level < depth; level++) value = wrap(value);
  return value;
}
