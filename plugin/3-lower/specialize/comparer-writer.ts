import type { types } from "@babel/core";
import type { Pattern } from "../../2-analyze/pattern.ts";
import type { FunctionParts } from "../core/lowering.ts";

// Writes what runtime/equal-by/comparers.ts does, as a run of `if (…) return false`:
//
//     if (v0 !== v1) {
//       if (!v0 || !v1) return false;
//       const v2 = v0.id, v3 = v1.id;
//       if (v2 !== v3 && !isSame(v2, v3)) return false;
//     }

type Pair = [string, string];

/** Whether `equalBy` looks into a value for it, so that there is something to write. */
export function namesParts(pattern: Pattern): boolean {
  if (pattern.kind === "Maybe" || pattern.kind === "Message")
    return namesParts(pattern.parts[0] as Pattern);
  return /^(?:Shape|Exact|Tuple|ArrayOf)$/.test(pattern.kind) || "inHash" in pattern;
}

/** Writes the function that is the argument of a constraint's `~compare` method. */
export function writeComparer(t: typeof types, pattern: Pattern): FunctionParts {
  const id = (name: string): types.Identifier => t.identifier(name);
  const prelude: types.Statement[] = [];
  let count = 0;
  const fresh = (): string => `v${count++}`;
  const call = (name: string, args: types.Expression[]): types.Expression =>
    t.callExpression(id(name), args);
  const not = (test: types.Expression): types.Expression => t.unaryExpression("!", test);
  const differ = ([a, b]: types.Expression[]): types.Expression =>
    t.binaryExpression("!==", a as types.Expression, b as types.Expression);
  const failIf = (test: types.Expression): types.Statement =>
    t.ifStatement(test, t.returnStatement(t.booleanLiteral(false)));

  function comparerOf(whole: Pattern, path: number[]): types.Expression {
    const pair: Pair = [fresh(), fresh()];
    const body = [compare(whole, path, pair), t.returnStatement(t.booleanLiteral(true))];
    return t.arrowFunctionExpression([...pair, "walk"].map(id), t.blockStatement(body));
  }

  function compare(part: Pattern, path: number[], pair: Pair): types.IfStatement {
    return t.ifStatement(differ(pair.map(id)), t.blockStatement(compareTwo(part, path, pair)));
  }

  /** For two values that are not the same one. */
  function compareTwo(part: Pattern, path: number[], pair: Pair): types.Statement[] {
    const isMissing = t.logicalExpression("||", not(id(pair[0])), not(id(pair[1])));
    switch (part.kind) {
      case "Maybe":
      case "Message":
        return compareTwo(part.parts[0] as Pattern, [...path, -1], pair);
      case "Exact":
        return compareTwo(part.parts[0] as Pattern, path, pair);
      case "Shape":
      case "Tuple": {
        const fields = part.parts.flatMap((inner, index) => {
          const key = part.kind === "Shape" ? (part.keys[index] as string) : index;
          return compareAt(inner, [...path, index], pair, () => t.valueToNode(key));
        });
        return [failIf(isMissing), ...fields];
      }
      case "ArrayOf":
        return [failIf(isMissing), ...compareItems(part.parts[0] as Pattern, [...path, 0], pair)];
      case "unknown": {
        const { inHash } = part;
        const indices = path.map((index) => t.valueToNode(index));
        const comparer = inHash
          ? call("hashOf", [comparerOf(inHash, [...path, 0])])
          : call("comparerAt", indices);
        const name = fresh();
        prelude.push(t.variableDeclaration("const", [t.variableDeclarator(id(name), comparer)]));
        return [failIf(not(call(name, [...pair, "walk"].map(id))))];
      }
    }
    return [failIf(not(call("isSame", pair.map(id))))];
  }

  function compareAt(
    part: Pattern,
    path: number[],
    owners: Pair,
    keyOf: () => types.Expression,
  ): types.Statement[] {
    const pair: Pair = [fresh(), fresh()];
    const reads = owners.map((owner, side) =>
      t.variableDeclarator(id(pair[side] as string), t.memberExpression(id(owner), keyOf(), true)),
    );
    const comparison = compare(part, path, pair);
    if (t.isStringLiteral(keyOf()) && mayBeUndefined(part)) {
      const isUndefined = t.binaryExpression(
        "===",
        id(pair[0]),
        t.unaryExpression("void", t.numericLiteral(0)),
      );
      const have = owners.map((owner) => t.binaryExpression("in", keyOf(), id(owner)));
      comparison.alternate = failIf(t.logicalExpression("&&", isUndefined, differ(have)));
    }
    return [t.variableDeclaration("const", reads), comparison];
  }

  function compareItems(part: Pattern, path: number[], pair: Pair): types.Statement[] {
    const index = fresh();
    const lengthOf = (name: string): types.Expression => t.memberExpression(id(name), id("length"));
    const loop = t.forStatement(
      t.variableDeclaration("let", [t.variableDeclarator(id(index), t.numericLiteral(0))]),
      t.binaryExpression("<", id(index), lengthOf(pair[0])),
      t.updateExpression("++", id(index)),
      t.blockStatement(compareAt(part, path, pair, () => id(index))),
    );
    return [failIf(differ(pair.map(lengthOf))), loop];
  }

  const comparer = comparerOf(pattern, []);
  return [["comparerAt", "isSame", "hashOf"].map(id), [...prelude, t.returnStatement(comparer)]];
}

function mayBeUndefined(pattern: Pattern): boolean {
  if (pattern.kind === "value") return pattern.value === undefined;
  return pattern.kind === "leaf"
    ? pattern.name === "StrEq"
    : !/^(?:Shape|Tuple|ArrayOf)$/.test(pattern.kind);
}
