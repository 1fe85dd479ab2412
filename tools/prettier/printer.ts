import type { AstPath, Doc, ParserOptions, Printer } from "prettier";
import { printers } from "prettier/plugins/estree";
import { handlerFor, type CommentHandler, type Placement } from "./comments.ts";
import { nextPrinter, OURS } from "./neighbours.ts";
import type { Node } from "./nodes.ts";
import { printArm, printHead, printLabel, printMatch, printValueArm } from "./print-match.ts";
import { optionsForLink, printSpacedOperand } from "./print-operators.ts";

const stock: Printer<Node> = printers.estree;
// The types describe handlers that take five arguments. This printer asks for one object instead.
const stockHandlers = stock.handleComments as unknown as Record<Placement, CommentHandler>;
const PLACEMENTS: Placement[] = ["ownLine", "endOfLine", "remaining"];

export type Print = Parameters<Printer<Node>["print"]>[2];

/** Prettier's own printer for JavaScript, but for the nodes that have a role. */
export const printer: Printer<Node> = {
  ...stock,
  ...{ [OURS]: true },
  handleComments: {
    ...stock.handleComments,
    ...Object.fromEntries(PLACEMENTS.map((key) => [key, handlerFor(key, stockHandlers[key])])),
  },
  print(path: AstPath<Node>, options: ParserOptions<Node>, print: Print, args?: unknown): Doc {
    const role = path.node.infix;
    switch (role?.kind) {
      case undefined:
        return (nextPrinter(options) ?? stock).print(path, options, print, args);
      case "link":
        return stock.print(path, optionsForLink(path.node, options), print, args);
      case "section":
      case "specifier":
        return role.text;
      case "parentheses":
        return ["(", print("expression"), ")"];
      case "spacedOperand":
        if (role.hasParentheses) return ["(", print("expression"), ")"];
        return printSpacedOperand(path.node, print("expression"), options);
      case "match":
        return printMatch(path.node, options.originalText, print);
      case "head":
        return printHead([
          role.before,
          print("discriminant"),
          role.operator ? ` : ${role.operator}` : "",
        ]);
      case "arm":
        return printArm(path.node, print);
      case "matchValue":
        return print("body");
      case "valueArm":
        return printValueArm(path.node, print);
      case "named":
        return [print("expression"), role.after];
      case "result":
        return [role.before, print("argument")];
      case "label":
        return printLabel(role.before, path.node.discriminant as Node, print("discriminant"));
    }
  },
};
