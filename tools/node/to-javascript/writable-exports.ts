import { withoutLines } from "./maps.ts";
import type { JavaScript } from "./swc.ts";

/** SWC defines a lone export in place, and several in a helper. */
const EXPORT_GETTER =
  /Object(\.defineProperty\((?:exports|target), (name|".*"), \{\n +enumerable: true,)(?=\n +get: )/;

const GETTER_BODY = /(?<=^ {4}get\b.*\{\n +)return .*;$/gm;

/** In an import cycle, tsc's exports are `undefined` until they are set. */
const UNLESS_UNSET = `try { $& } catch (error) { if (error?.name !== "ReferenceError") throw error; }`;

/**
 * tsc's exports can be replaced, which spies rely on. SWC's are fixed getters, which coverage would
 * also count as functions of the source.
 */
export function withWritableExports({ code, map }: JavaScript): JavaScript {
  const start = code.search(EXPORT_GETTER);
  if (start < 0) return { code, map };
  const end = code.indexOf("\n});", start);
  const lineAt = (offset: number): number => code.slice(0, offset).split("\n").length - 1;
  const getters = code.slice(start, end).replace(GETTER_BODY, UNLESS_UNSET);
  return {
    code: code.slice(0, start) + withSetter(getters) + code.slice(end),
    map: map && withoutLines(map, lineAt(start), lineAt(end)),
  };
}

/** No line moves. */
function withSetter(code: string): string {
  return code.replace(EXPORT_GETTER, (_, call: string, key: string) => {
    const set = `((key) => function (value) { Object.defineProperty(this, key, { value, writable: true }); })(${key})`;
    const definition = `${call} configurable: true, set: ${set},`;
    // Node's search for export names rejects `Object.defineProperty` with a setter.
    return key === "name"
      ? `Object${definition}`
      : `0 && (exports[${key}] = 0); Reflect${definition}`;
  });
}
