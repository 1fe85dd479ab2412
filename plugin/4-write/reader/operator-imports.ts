import { readOperatorImport } from "../../1-parse/module-tree.ts";
import { skipTrivia } from "../../1-parse/text.ts";
import { isModuleSyntax } from "../../1-parse/tree.ts";
import type { ConstructOf } from "../../2-analyze/constructs.ts";
import { linkPrefixOf } from "../../operators/links.ts";
import { wordFor } from "../../operators/usual-symbols.ts";
import { copy, ghost, type Piece } from "../text/edits.ts";
import { commentsIn, spanOf, spanOfLoc } from "../text/layout.ts";
import { HELPERS, reportedAt } from "../typing/ghost-writer.ts";
import type { Rendering } from "./rendering.ts";

/** `import infix { … }` and `export infix { … } from`, as the plain statements that have the operators' links. */
export function renderOperatorImport(
  rendering: Rendering,
  construct: ConstructOf<"operatorImport">,
): void {
  const { code, lowering, text } = rendering;
  const { t, target, names, declared } = lowering;
  const {
    place: { node },
    operators,
  } = construct;
  const isImport = node.type === "ImportDeclaration";
  const isForChecker = target.isInspected && !target.keepsOrder;
  if (isForChecker) declareModule(rendering, construct);
  if (isForChecker && isImport) return;

  const keyword = skipTrivia(code, spanOf(node).start + "import".length);
  text.edits.replace(
    { start: keyword, end: keyword + (/^infix */.exec(code.slice(keyword))?.[0].length ?? 0) },
    [],
  );
  for (const operator of operators) {
    const { link, localLink, loc } = operator;
    // A linter's message then names the link, from which the operator's name can be read back.
    const name =
      isImport && target.replacesSource
        ? names.next(wordFor(operator.local, operator.name))
        : localLink;
    declared.set(loc.start.index, () => t.identifier(name));
    const span = spanOfLoc(loc);
    if (target.keepsOrder && name !== link) {
      // A linter's remark on a part of a replacement would be dropped, so each name has its own.
      const between = {
        start: span.start + operator.name.length,
        end: span.end - operator.local.length,
      };
      text.edits.replace({ ...span, end: between.start }, [link]);
      text.edits.replace(between, [" as ", commentsIn(code, between)]);
      text.edits.replace({ ...span, start: between.end }, [name]);
      continue;
    }
    const specifier = name === link ? name : `${link} as ${name}`;
    text.edits.replace(span, [
      commentsIn(code, span),
      isForChecker ? ghost(` ${specifier} `) : specifier,
    ]);
  }
}

/**
 * The checker gets the module as a typed variable, since an editor would add other names to an import. A probe
 * for each operator asks whether the module has its link, and if not, which it has.
 */
function declareModule(
  { code, lowering, text, isTypeScript }: Rendering,
  { place: { node }, operators }: ConstructOf<"operatorImport">,
): void {
  const { t, file, names, declared } = lowering;
  const name = names.next("operators");
  const isImport = node.type === "ImportDeclaration";
  const source = spanOf(node.source);
  const type = [
    "typeof import(",
    isImport ? copy(source) : ghost(code.slice(source.start, source.end)),
    ")",
  ];
  const [before, after] = isTypeScript
    ? [`declare const ${name}: `, ";"]
    : ["/** @type {", `} */ const ${name} = /** @type {any} */ (0);`];
  const probes = operators.flatMap(({ name: exported, link, loc }) => {
    const asked = [linkPrefixOf(exported), link].map((each) => JSON.stringify(each)).join(", ");
    return [
      " (0",
      ...reportedAt({ loc }, `${HELPERS}.markUnlessLinked(${name}, ${asked}) === "error"`),
      ");",
    ].map(ghost);
  });
  const linked = names.next("linked");
  const links = operators.map(({ link }) => `, "${link}"`).join("");
  // Hover and go to definition work in the list as they do at a use.
  const mentions = operators.flatMap(({ link, loc }): Piece[] => [
    ghost(` ${linked}.`),
    { kind: "name", text: link, ...spanOfLoc(loc) },
    ghost(";"),
  ]);
  const pieces = [
    ghost(before),
    ...type,
    ghost(after),
    ...probes,
    ghost(` const ${linked} = ${HELPERS}.linked(${name}${links});`),
    ...mentions,
  ];
  const { start, end } = spanOf(node);
  if (!isImport)
    return text.edits.insert(end, [
      ghost("; "),
      ...pieces.map((piece) => (typeof piece === "string" ? ghost(piece) : piece)),
    ]);

  for (const { link, loc } of operators)
    declared.set(loc.start.index, () =>
      t.memberExpression(t.identifier(linked), t.identifier(link)),
    );
  const isModule = file.statements.some(
    (each) => isModuleSyntax(each.node) && !readOperatorImport(each.node),
  );
  // An editor keeps its edits off what is blamed. It must still add imports above, and change the path.
  const list = { start: start + "import".length, end: source.start };
  text.edits.replace({ start, end }, [...pieces, ghost(isModule ? "" : " export {};")], list);
}
