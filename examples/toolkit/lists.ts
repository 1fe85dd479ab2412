function orElse<T>(value: T | undefined, fallback: () => T): T {
  return value === undefined ? fallback() : value;
}

export infix("⧺", <T>(...lists: T[][]): T[] => lists.flat(), { cls: "add", assoc: "list" });
export infix("orElse", orElse, { cls: "logicalOr", lazy: true });
