import { types as t, type NodePath } from "@babel/core";
import { NodePath as Path, type HubInterface } from "@babel/traverse";
import { readMacroUses, type MacroUses } from "../../macro/references.ts";
import { CompileError } from "../../plugin/compile-error.ts";
import { exportBehind } from "../../plugin/lower/function-form.ts";
import { moduleFormatOf } from "../../plugin/lower/module-format.ts";
import { walk } from "../../plugin/lower/walk.ts";
import { loadConfig } from "../../plugin/operators/config.ts";
import { isStackOverflow, tooDeep } from "../../plugin/syntax/depth.ts";
import { mentionsMacro, parseSource, type Source } from "../source/parse-source.ts";
import { renderApplication, withComments } from "./application.ts";
import { Rendering, type Place, type Purpose } from "./context.ts";
import { noteDirective } from "./directives.ts";
import { point, type Rendered } from "./edits.ts";
import { renderExpansion } from "./expansion.ts";
import { NAME_RANK, type Fragment } from "./fragments.ts";
import { writeImports } from "./import-statements.ts";
import { commentsIn, outerSpan, spanOf, spanOfLoc } from "./layout.ts";
import { blank, movableComments, restoreLines } from "./lines.ts";
import { replaceMacroExports } from "./macro-imports.ts";
import { renderMatch } from "./match.ts";
import { declareTemporaries, replaceExpression } from "./replace.ts";
import { renderRun } from "./run.ts";
import { terminateStatements } from "./semicolons.ts";

/**
 * A source file as plain JavaScript or TypeScript, edited only where it uses our syntax, with a map of
 * positions. Gives nothing for a file that needs no edit, and throws for one with a fault.
 */
export function render(source: Source, purpose: Purpose): Rendered | undefined {
  const outcome = parseSource(source);
  if (!outcome.file) throw outcome.error;
  if (!outcome.isOurs && !mentionsMacro(source.code)) return undefined;
  try {
    return renderTree(source, outcome.file, purpose);
  } catch (error) {
    throw isStackOverflow(error) ? tooDeep(outcome.file.program.loc?.start) : error;
  }
}

function renderTree(
  { code, filename, config }: Source,
  tree: t.File,
  purpose: Purpose,
): Rendered | undefined {
  const file = {
    program: programOf(tree),
    filename,
    registry: loadConfig({ config, filename }).registry,
  };
  const uses = readMacroUses(file);
  const comments = purpose === "lint" ? movableComments(tree) : [];
  const rendering = new Rendering(blank(code, comments), purpose, file, uses);
  const changes = replaceMacroExports(rendering, uses);
  renderUses(rendering, uses);
  terminateStatements(rendering);
  declareTemporaries(rendering);
  writeImports(
    rendering,
    uses,
    changes,
    moduleFormatOf(file, { allowsModules: true, wantsModules: false }),
  );

  let verbatim: Uint8Array | undefined;
  const rendered = rendering.edits.apply(
    code,
    (index) => (verbatim ??= verbatimMask(tree))[index] === 1,
  );
  if (rendered.text === code) return undefined;
  return purpose === "lint" ? restoreLines(code, comments, rendered) : rendered;
}

function programOf(file: t.File): NodePath<t.Program> {
  const hub = {
    buildError: (node: t.Node, reason: string) => new CompileError(`${reason}.`, node.loc?.start),
  };
  const place = {
    hub: hub as unknown as HubInterface,
    parentPath: null,
    parent: file,
    container: file,
  };
  return Path.get({ ...place, key: "program" }).setContext() as NodePath<t.Program>;
}

function renderUses(rendering: Rendering, uses: MacroUses): void {
  const directives: (() => void)[] = [];
  walk(rendering.file, uses, {
    run: (path, run) =>
      replaceExpression(rendering, path, spanOfLoc(run.uses[0].loc), (place) =>
        renderRun(rendering, place, run),
      ),
    match: (path, head) => renderMatch(rendering, path, head),
    directive: (path, directive) => void directives.push(noteDirective(rendering, path, directive)),
    beforeCall(call, entry) {
      if (entry.kind === "subOp" || !exportBehind(entry)) rendering.inlined.add(call);
    },
    functionForm(path, operator) {
      if (exportBehind(operator)) return;
      const loc = path.node.callee.loc as t.SourceLocation;
      inlineCall(rendering, path, (place, operands) =>
        renderApplication(rendering, place, { operator, loc }, operands),
      );
    },
    subOp(path, subOp) {
      const { callee } = path.node;
      inlineCall(rendering, path, (place, operands) =>
        renderExpansion(rendering, place, {
          entry: subOp,
          at: callee.loc?.start,
          blame: spanOf(callee),
          operands,
          build: (tools, args) => subOp.check(subOp.expand({ ...tools, args })),
        }),
      );
    },
  });
  for (const finish of directives) finish();
}

function inlineCall(
  rendering: Rendering,
  path: NodePath<t.CallExpression>,
  build: (place: Place, operands: Fragment[]) => Fragment,
): void {
  const { code } = rendering;
  const { callee, end } = path.node;
  const operands = path.node.arguments as t.Expression[];
  const spans = [callee, ...operands].map((node) => outerSpan(code, node));
  const comments = spans
    .map((span, index) =>
      commentsIn(code, { start: span.end, end: spans[index + 1]?.start ?? (end as number) }),
    )
    .join("");
  replaceExpression(rendering, path, spanOf(callee), (place) => {
    const fragments = operands.map((operand) => rendering.fragmentOf(operand));
    const result = withComments(build(place, fragments), comments);
    if (rendering.purpose !== "lint") return result;
    // A line break before the call's own `)` must stay inside parentheses.
    return { pieces: ["(", ...result.pieces, point(end as number), ")"], rank: NAME_RANK };
  });
}

/** Has a 1 for each character of a string or a template. */
function verbatimMask(file: t.File): Uint8Array {
  const mask = new Uint8Array(file.end as number);
  t.traverseFast(file, (node) => {
    const isText = t.isTemplateElement(node) || t.isStringLiteral(node);
    if (isText && node.loc) mask.fill(1, node.start as number, node.end as number);
  });
  return mask;
}
