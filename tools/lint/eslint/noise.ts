import type { Span } from "../../../plugin/compiler.ts";
import type { Texts } from "./fixes.ts";

const TEST_AFTER = /^[\s)]*(?::\s*)?(?:not\s+)?(?:(?:is|equ|eqv|elem)(?![\p{IDC}$])|≡|≢)/u;
const EQUALITY_BEFORE = /(?:[\s)](?:equ|eqv)\s|[≡≢])[\s(]*$/;
const IMPORT =
  /\b(import|export)\s*(infix(?=\s*\{)|type\b|\*)?[\w$\s,]*?(?:\{[^}]*\}\s*)?from\s*["']([^"']*)["']/g;
const ASSIGNMENT = /(?<![=!<>]|\bconst\s+[^\s=]+\s*)=(?![=>])|(?:<<|>>)=/;

/**
 * Most remarks on generated text point into it, and so have no source. These rules point at a whole
 * statement, line or name of the user's, and still judge only how it was rendered.
 */
export function isNoise(
  { code, text, origins }: Texts,
  ruleId: string | null,
  span: Span,
): boolean {
  // Plugins have their own versions of core rules, under the same names.
  switch (ruleId?.replace(/^.*\//, "")) {
    case "no-lone-blocks": {
      if (origins.replacementsIn(span)[0]?.output.start === span.start) return true;
      // Oxlint objects to an empty block after an `if` or an `else`, as which an arm is rendered.
      const end = text.slice(0, span.start).trimEnd().length;
      const isAfterGenerated = !origins.sourceOf({ start: end - 1, end });
      return isAfterGenerated && origins.replacementsAround(span).length > 0;
    }
    case "no-unused-expressions":
      return origins.replacementsIn(span)[0]?.output.start === span.start;
    case "no-negated-condition": {
      // Oxlint points at the condition, and ESLint at the `if` or the `?:`.
      const test = origins.replacementsIn(span)[0]?.output;
      return (
        test !== undefined &&
        /^(?:if\b)?[\s(]*$/.test(text.slice(span.start, test.start)) &&
        /^\s*(?:[)?]|$)/.test(text.slice(test.end, span.end))
      );
    }
    case "no-return-assign": {
      // A topic may be kept in a variable.
      const { start, end } = origins.sourceOf(span) as Span;
      return origins.replacementsIn(span).length > 0 && !ASSIGNMENT.test(code.slice(start, end));
    }
    case "indent":
      // The arms of a `match` that gives a value stand in parentheses, as a chain of `?:`.
      return origins
        .replacementsAround(span)
        .some(
          ({ source, output }) =>
            text[output.start] === "(" && /^match\s*\(/.test(code.slice(source.start, source.end)),
        );
    case "no-duplicate-imports":
    case "no-duplicates":
      return isOnlyBesideOperators(code, origins.sourceOf(span) as Span);
    case "sort-imports":
      // It would sort operators by the names under which they are linked.
      return origins.replacementsIn(span)[0]?.output.start === span.start;
    case "max-len":
      return origins.replacementsIn(span).length > 0;
    case "no-use-before-define": {
      // Function forms that the user imports are declared in the appendix.
      const declarations = text.slice(origins.appendix).matchAll(/\b(?:var|function) ([^\s:(]+)/g);
      return [...declarations].some(([, name]) => name === text.slice(span.start, span.end));
    }
    case "unbound-method": {
      // Like `typeof` and `===`, the built-in tests do not call these operands.
      const { start, end } = origins.sourceOf(span) as Span;
      return TEST_AFTER.test(code.slice(end)) || EQUALITY_BEFORE.test(code.slice(0, start));
    }
    default:
      return false;
  }
}

/** Operators and other names cannot come in one import, so a statement repeats only one of its own kind. */
function isOnlyBesideOperators(code: string, { start }: Span): boolean {
  const all = [...code.matchAll(IMPORT)];
  const [, keyword, kind, from] = all.findLast(({ index }) => index <= start) ?? [];
  const others = all.filter((each) => each[3] === from);
  return (
    others.some((each) => each[2] === "infix") &&
    others.filter((each) => each[1] === keyword && each[2] === kind).length === 1
  );
}
