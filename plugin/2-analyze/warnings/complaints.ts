import { importTextOf, nameInLink } from "../../operators/links.ts";
import {
  CODES,
  FIXED_MESSAGES,
  type Finding,
  type Severity,
  type TypedWarning,
} from "./warnings.ts";

const NO_OVERLAP = 2367;
const UNLINKED = /"fp-equal: link (\S+) ([\w$]*)"/;
const MISSING = /"fp-equal: missing ((?:\\.|[^"])*)"/g;
const LEFT_TYPE = /^[^"]*"fp-equal: missing _", (.*)\]'/;
const TYPED_WARNING = /"fp-equal: (\w+)".*"(warning|error)"/;
const MOST_EXAMPLES = 3;

/**
 * A finding that needs the types is asked of the checker as a comparison, such as
 * `helper(x) === "warning"`, which fails where the helper's type is `"fp-equal: <kind>"`. This reads
 * the checker's complaint back, and gives nothing for any other.
 */
export function findingIn(
  code: unknown,
  text: unknown,
): Omit<Finding, "start" | "end"> | undefined {
  if (code !== NO_OVERLAP) return undefined;
  const complaint = String(text);
  const [, wanted, found] = UNLINKED.exec(complaint) ?? [];
  if (wanted) return { code: CODES.unlinked, severity: "error", message: unlinked(wanted, found) };
  if (complaint.includes("fp-equal: missing "))
    return { code: CODES.notExhaustive, severity: "error", message: notExhaustive(complaint) };
  const [, kind, severity] = TYPED_WARNING.exec(complaint) ?? [];
  if (!kind) return undefined;
  const message = FIXED_MESSAGES[kind as TypedWarning];
  return { code: CODES[kind as TypedWarning], severity: severity as Severity, message };
}

/** Where no pattern tells the values that are left from the others, their type stands for it. */
function notExhaustive(complaint: string): string {
  const [, type] = LEFT_TYPE.exec(complaint) ?? [];
  const examples = [...complaint.matchAll(MISSING)]
    .slice(0, MOST_EXAMPLES)
    .map(([, example = ""]) => example.replace(/\\(.)/g, "$1"));
  // A type parameter has no example.
  const shown = examples.join(" or ") || "_";
  const left = type ? `a value of type \`${type}\`` : `\`${shown}\``;
  return `This \`match\` is not exhaustive: no case takes ${left}. Add one, or a \`default\`.`;
}

/** @param found The link under which the module does export an operator of the wanted name. */
function unlinked(wanted: string, found: string | undefined): string {
  const name = nameInLink(wanted);
  if (!found)
    return `The module exports no operator \`${name}\`. Check the name, or declare it there with \`export infix("${name}", …)\`.`;
  const text = importTextOf(found);
  return text === importTextOf(wanted)
    ? `In its module, \`${text}\` is placed beside an operator that binds otherwise than here. Import that one too, as the module has it.`
    : `The module declares \`${name}\` with other options. Write \`${text}\`.`;
}
