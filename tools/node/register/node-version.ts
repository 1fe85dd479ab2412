const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);

/** Whether `module.registerHooks` works. Before these, it fails beside CommonJS, other loaders or cycles. */
export const HAS_HOOKS_IN_THREAD = major >= 26 || minor >= ({ 24: 12, 25: 2 }[major] ?? Infinity);
