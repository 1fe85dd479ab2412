import type { types } from "@babel/core";
import type { FunctionParts } from "../core/lowering.ts";
import { planOf, type Plan, type Surroundings } from "../../2-analyze/pattern.ts";

// Writes what runtime/equal-by/comparers.ts does, as a run of `if (…) return false`:
//
//     if (v0 !== v1) {
//       if (!v0 || !v1) return false;
//       const v2 = v0.id, v3 = v1.id;
//       if (v2 !== v3 && !isSame(v2, v3)) return false;
//     }

type Pair = [string, string];

/** Whether `equalBy` looks into a value for it, so that there is something to write. */
export function namesParts(plan: Plan, around: Surroundings): boolean {
  if (plan.kind === "Maybe") return namesParts(plan.parts[0] as Plan, around);
  return /^(?:Shape|Tuple|ArrayOf)$/.test(plan.kind) || partOfHash(plan, around) !== undefined;
}

/** Writes the function that is the argument of a constraint's `~compare` method. */
export function writeComparer(t: typeof types, plan: Plan, around: Surroundings): FunctionParts {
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

  function comparerOf(whole: Plan, path: number[]): types.Expression {
    const pair: Pair = [fresh(), fresh()];
    const body = [compare(whole, path, pair), t.returnStatement(t.booleanLiteral(true))];
    return t.arrowFunctionExpression([...pair, "walk"].map(id), t.blockStatement(body));
  }

  function compare(part: Plan, path: number[], pair: Pair): types.IfStatement {
    return t.ifStatement(differ(pair.map(id)), t.blockStatement(compareTwo(part, path, pair)));
  }

  /** For two values that are not the same one. */
  function compareTwo(part: Plan, path: number[], pair: Pair): types.Statement[] {
    const isMissing = t.logicalExpression("||", not(id(pair[0])), not(id(pair[1])));
    switch (part.kind) {
      case "Maybe":
        return compareTwo(part.parts[0] as Plan, [...path, -1], pair);
      case "Shape":
      case "Tuple": {
        const fields = part.parts.flatMap((inner, index) => {
          const key = part.kind === "Shape" ? (part.keys[index] as string) : index;
          return compareAt(inner, [...path, index], pair, () => t.valueToNode(key));
        });
        return [failIf(isMissing), ...fields];
      }
      case "ArrayOf":
        return [failIf(isMissing), ...compareItems(part.parts[0] as Plan, [...path, 0], pair)];
      case "unknown": {
        const inHash = partOfHash(part, around);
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
    part: Plan,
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

  function compareItems(part: Plan, path: number[], pair: Pair): types.Statement[] {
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

  const comparer = comparerOf(plan, []);
  return [["comparerAt", "isSame", "hashOf"].map(id), [...prelude, t.returnStatement(comparer)]];
}

/** A check leaves `HashOf` to the runtime, so its plan is unknown. */
function partOfHash(plan: Plan, around: Surroundings): Plan | undefined {
  if (plan.kind !== "unknown" || plan.node.type !== "CallExpression") return undefined;
  const [part, other] = plan.node.arguments;
  const isHash = around.runtimeExports.get(plan.node.callee) === "HashOf";
  return isHash && part && !other ? planOf(part, around) : undefined;
}

function mayBeUndefined(plan: Plan): boolean {
  if (plan.kind === "value") return plan.value === undefined;
  return plan.kind === "leaf"
    ? plan.name === "StrEq"
    : !/^(?:Shape|Tuple|ArrayOf)$/.test(plan.kind);
}
