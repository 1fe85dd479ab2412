import ts from "typescript";
import { lower, messageOf, parseSource, reportOn, type Report } from "../../plugin/compiler.ts";
import { laidOut } from "./layout.ts";
import { marksIn, type Mark } from "./marks.ts";

export interface Program {
  code: string;
  language: "ts" | "js";
}

/** Lines count from 1, and columns from 0. */
export interface Place {
  line: number;
  column: number;
}

export interface Fault {
  message: string;
  place?: Place | undefined;
}

export interface Runnable {
  /** JavaScript, as the body of a CommonJS module. */
  script: string;
  /** The source maps that lead from the script back to the source, in that order. */
  maps: string[];
}

/** A source that does not parse has no marks. */
export type Compiled = { marks?: Mark[] | undefined } & (
  { lowered: string; runnable: Runnable; fault?: never } | { fault: Fault }
);

export async function compile({ code, language }: Program): Promise<Compiled> {
  const source = { code, filename: `/playground.m${language}`, config: false as const };
  let marks: Mark[] | undefined;
  try {
    // `lower` leaves a fault in plain code to its host, and here there is none to report it.
    const outcome = parseSource(source, {
      allowReturnOutsideFunction: false,
      attachComment: false,
    });
    if (!outcome.file) throw outcome.error;
    marks = marksIn(code, outcome.file.program);
    const result = lower(code, source);
    const lowered = result?.code ?? code;
    const runnable = toRunnable(lowered, language);
    if (result) runnable.maps.push(JSON.stringify(result.map));
    return { marks, lowered: await laidOut(lowered, language), runnable };
  } catch (error) {
    const { reason, loc } = reportOn(error, source) as Report;
    return { marks, fault: { message: reason ?? messageOf(error), place: loc } };
  }
}

/** SWC does this for the other hosts, but is a native program. */
function toRunnable(code: string, language: Program["language"]): Runnable {
  const { outputText, sourceMapText } = ts.transpileModule(code, {
    fileName: `playground.${language}`,
    compilerOptions: {
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.CommonJS,
      moduleDetection: ts.ModuleDetectionKind.Force,
      jsx: ts.JsxEmit.React,
      sourceMap: true,
    },
  });
  // It will be a function's body, where a hashbang cannot stand.
  const script = outputText.replace(/^#!.*|\/\/# sourceMappingURL=.*$/g, "");
  return { script, maps: [sourceMapText as string] };
}
