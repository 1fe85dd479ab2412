import type { types as t } from "@babel/core";
import { babelTypes, TYPESCRIPT_FILE, type Source } from "../../../plugin/compiler.ts";
import { parse } from "./parse.ts";

// SWC rewrites `import()` only in strict code, and refuses an old octal in any TypeScript. In a script we
// replace both with text of the same length, so that no position moves.

const OLD_OCTAL = /\b0\d/;

export function asScriptForSwc(source: Source, lowersImportCalls: boolean): string {
  const { code, filename } = source;
  const mayHaveOctal = TYPESCRIPT_FILE.test(filename) && OLD_OCTAL.test(code);
  if (!mayHaveOctal && !lowersImportCalls) return code;

  let [loader, count] = ["$imp00", 0];
  while (code.includes(loader)) loader = `$imp${(++count).toString(36).padStart(2, "0")}`;
  const replacementOf = (node: t.Node): string | undefined => {
    const raw = String(node.extra?.raw);
    if (node.type === "NumericLiteral" && /^0\d/.test(raw)) {
      // With an 8 or a 9 it is a decimal, which may have an exponent, and be too long to write out.
      const digits = /[89]/.test(raw) ? raw.replace(/^0+/, "") : String(node.value);
      return digits.padEnd(raw.length);
    }
    return lowersImportCalls && /^Import(?:Expression)?$/.test(node.type) ? loader : undefined;
  };
  const units = code.split("");
  babelTypes().traverseFast(parse(source), (node) => {
    const text = replacementOf(node);
    if (text) units.splice(node.start as number, text.length, ...text);
  });
  return units.join("") + (lowersImportCalls ? declarationOf(loader) : "");
}

function declarationOf(loader: string): string {
  return `
/* istanbul ignore next */
function ${loader}(id) {
  return Promise.resolve(\`\${id}\`).then(require).then((exports) =>
    exports?.__esModule ? exports : { ...(typeof exports === "string" ? {} : exports), default: exports });
}`;
}
