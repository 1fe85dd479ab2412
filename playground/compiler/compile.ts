import { lower, messageOf, parseSource, reportOn, type Report } from "../../plugin/compiler.ts";
import { laidOut, type Listing } from "./layout.ts";
import { marksIn, type Mark } from "./marks.ts";
import { toRunnable, type Runnable } from "./runnable.ts";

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

/** A source that does not parse has no marks. */
export type Compiled = { marks?: Mark[] | undefined } & (
  { listing: Listing; runnable: Runnable; fault?: never } | { fault: Fault }
);

export const filenameOf = ({ language }: Program): string => `/playground.m${language}`;

export async function compile(program: Program): Promise<Compiled> {
  const { code } = program;
  const filename = filenameOf(program);
  const source = { code, filename, config: false as const };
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
    const runnable = toRunnable(lowered, filename);
    if (result) runnable.maps.push(JSON.stringify(result.map));
    return { marks, listing: await laidOut(lowered, filename, outcome.file.program), runnable };
  } catch (error) {
    const { reason, loc } = reportOn(error, source) as Report;
    return { marks, fault: { message: reason ?? messageOf(error), place: loc } };
  }
}
