import type { types } from "@babel/core";
import { isGlobal } from "../../2-analyze/constants.ts";
import type { FreshNames } from "../../2-analyze/fresh-names.ts";
import type { Label, Match } from "../../2-analyze/match.ts";
import { hasStructure, isWildcard, type Pattern } from "../../2-analyze/pattern.ts";
import { findAbove, hasType } from "../../2-analyze/place.ts";
import type { TypedWarning, Warnings } from "../../2-analyze/warnings/warnings.ts";
import type { Loc } from "../../3-lower/core/editor.ts";
import { literalOf } from "../../3-lower/core/nodes.ts";
import { ghost, type Ghost, type Piece } from "../text/edits.ts";
import { Bounds } from "./bounds.ts";
import { describe, type Describing } from "./descriptions.ts";
import { HELPERS } from "./ghost-writer.ts";
import { areApart, atomsOf, keyedPartsOf, partAt, type Atom } from "./paths.ts";
import { patternProbes } from "./pattern-probes.ts";
import { spelled } from "./spelling.ts";
import { askFor } from "./typed-warnings.ts";

// What the type checker is asked about the labels of a `match` on patterns: which values reach each, and
// which reach none.

/** Past this many labels, TypeScript is slow to try them one by one. */
export const MOST_PLAIN_LABELS = 40;

interface Sure {
  pattern: Pattern;
  atoms: Atom[];
  description: string;
}

/** Statements that describe each label, and find the type of what it takes. */
export class Coverage {
  private readonly rendering: Pick<Describing, "t" | "copyOf"> & {
    names: FreshNames;
    isTypeScript: boolean;
    warnings: Warnings | undefined;
    /** Whether a string that can never match is an error, as under `strict`. */
    refusesStrings: boolean;
  };
  private readonly subject: string;
  /** The labels so far that have no guard, and so take all that fits them. */
  private readonly sure: Sure[] = [];

  /** The same with no type parameter, for patterns that have parts. */
  private readonly concrete: string;
  private readonly bounds: Bounds;
  /** For a long `match`: its first field, and a constant that has the members of the topic's type by it. */
  private readonly index: { key: string; name: string } | undefined;

  /** @param subject A constant of the topic's type. */
  constructor(rendering: Coverage["rendering"], subject: string, labels: Label[]) {
    this.rendering = rendering;
    this.subject = subject;
    this.concrete = rendering.names.next("concrete");
    const patterns = labels.flatMap(({ pattern }) => pattern ?? []);
    this.bounds = new Bounds(rendering.names, rendering.isTypeScript, this.concrete, patterns);
    const [first] = patterns.flatMap((pattern) => keyedPartsOf(pattern) ?? []);
    if (labels.length > MOST_PLAIN_LABELS && typeof first?.key === "string")
      this.index = { key: first.key, name: rendering.names.next("index") };
  }

  /** The statements that must come before those of the labels. */
  opening(): string {
    const { concrete, bounds, index } = this;
    const indexed = index
      ? `const ${index.name} = ${HELPERS}.index(${bounds.widened(concrete)}, ${JSON.stringify(index.key)}); `
      : "";
    return `const ${concrete} = ${HELPERS}.concrete(${this.subject}); ${bounds.statements}${indexed}`;
  }

  /**
   * `outside` declares the label's description, for later labels too. `inside` declares `kept`, a constant of the type of
   * the values that hit it. That belongs in the arm's block, since TypeScript looks back over every earlier declaration at each name.
   */
  add({ pattern, guard }: Label): { outside: Piece[]; inside: Piece[]; kept: string } {
    const { sure, bounds, index } = this;
    const { names } = this.rendering;
    if (!pattern) return { outside: [], inside: [], kept: this.left() };
    const [description, kept] = [names.next("pattern"), names.next("kept")];
    const atoms = atomsOf(pattern);
    const earlier = sure.filter((other) => !areApart(atoms, other.atoms));
    const tested = looksAtParts(atoms) ? this.concrete : this.subject;
    const described = describe(pattern, {
      ...this.rendering,
      subject: bounds.widened(tested),
      restored: (type) => bounds.restored(tested, type),
      earlier: earlier.map((other) => other.pattern),
    });
    if (!guard) sure.push({ pattern, atoms, description });
    const isList = isGlobal(pattern.place.node, "Array", pattern.place.scope);
    const subject = isList || hasStructure(pattern) ? this.concrete : this.subjectAfter(earlier);
    const candidates = index
      ? `${HELPERS}.candidates(${index.name}, ${description})`
      : bounds.widened(subject);
    const taken = call("leave", `${HELPERS}.keep(${candidates}, ${description})`, earlier);
    const type = isWildcard(pattern)
      ? this.asTopic(subject, taken, earlier)
      : bounds.restored(subject, taken);
    const inside = [`const ${kept} = ${type}; `, ...this.probesOf(subject, pattern, kept)];
    return { outside: [`const ${description} = `, ...described, "; "], inside, kept };
  }

  /** An expression of the type of what the labels so far leave. */
  left(): string {
    const subject = this.subjectAfter(this.sure);
    return this.asTopic(subject, this.leftOf("leave", this.bounds.widened(subject)), this.sure);
  }

  /** The same with no type parameter, to tell whether anything is left. */
  missed(helper: "leave" | "miss", topic: string): string {
    const concrete = `${HELPERS}.concrete(${topic})`;
    const widened = this.bounds.widened(concrete);
    if (this.index || widened === concrete) return this.leftOf(helper, widened);
    // A bound stands for its field in every member of a union, also in one that needs none.
    return this.leftOf(helper, call("orWidened", `${concrete}, ${widened}`, this.sure));
  }

  /** On a type parameter, TypeScript's time would multiply with each pattern that looks at parts. */
  private subjectAfter(labels: Sure[]): string {
    return labels.some(({ atoms }) => looksAtParts(atoms)) ? this.concrete : this.subject;
  }

  /** What labels leave, with its type parameters. The others still take their members from a union such as `T | Error`. */
  private asTopic(subject: string, left: string, labels: Sure[]): string {
    const restored = this.bounds.restored(subject, left);
    const others = labels.filter(({ atoms }) => !looksAtParts(atoms));
    if (subject === this.subject || others.length === 0) return restored;
    return `${HELPERS}.whole(${call("leave", this.subject, others)}, ${restored})`;
  }

  private leftOf(helper: "leave" | "miss", subject: string): string {
    const { sure, index } = this;
    if (!index) return call(helper, subject, sure);

    // The tags that have labels are taken out at once. What its own labels leave of each is then put back.
    const byTag = new Map<unknown, Sure[]>();
    const others: Sure[] = [];
    for (const label of sure) {
      const tag = tagOf(label.pattern, index.key);
      if (tag?.kind === "value") byTag.set(tag.value, [...(byTag.get(tag.value) ?? []), label]);
      else others.push(label);
    }
    const isAlone = ({ pattern }: Sure): boolean => keyedPartsOf(pattern)?.length === 1;
    const merged = (labels: Sure[]): string => call("merged", JSON.stringify(index.key), labels);
    const putBack = [...byTag.values()].flatMap((labels) => {
      if (labels.some(isAlone)) return [];
      const members = call("candidates", index.name, labels.slice(0, 1));
      return call(helper, `${HELPERS}.keep(${members}, ${merged(labels)})`, labels);
    });
    const taken = merged([...[...byTag.values()].flat(), ...others.filter(isAlone)]);
    const parts = [`${HELPERS}.${helper}(${subject}, ${taken})`, ...putBack];
    return call(helper, `${HELPERS}.either(${parts.join(", ")})`, others);
  }

  private probesOf(subject: string, pattern: Pattern, kept: string): Piece[] {
    const { t, warnings, names, refusesStrings } = this.rendering;
    if (!warnings) return [];
    const refusals = refusesStrings ? patternProbes(subject, pattern) : [];
    const questions = questionsAbout(t, subject, pattern).map((question) => ({
      ...question,
      mark: names.next("mark"),
    }));
    const marks = questions.map(({ mark }) => `, ${mark}`).join("");
    const { loc } = pattern.place.node;
    return [
      ...asStatement(refusals),
      ...questions.flatMap(({ kind, at, text, mark }) => [
        ghost(`const ${mark} = ${text}; `),
        ...asStatement(isReportedAt(refusals, at) ? [] : askFor(warnings, kind, at, mark)),
      ]),
      ...asStatement(
        askFor(
          warnings,
          "unreachable",
          loc,
          `${HELPERS}.markIfUnreached(${subject}, ${kept}${marks})`,
        ),
      ),
    ];
  }
}

function looksAtParts(atoms: Atom[]): boolean {
  return atoms.some(({ path }) => path.length > 0);
}

/** A helper's call, with the labels' descriptions after its first operand. */
function call(name: string, first: string, labels: Sure[]): string {
  return `${HELPERS}.${name}(${[first, ...labels.map(({ description }) => description)].join(", ")})`;
}

/** The pattern of an object's first field, if that has this key and no key is computed. */
function tagOf(pattern: Pattern, key: string): Pattern | undefined {
  const [first] = keyedPartsOf(pattern) ?? [];
  const isComputed = pattern.literal?.fields.some(({ computedKey }) => computedKey);
  return first?.key === key && !isComputed ? first.pattern : undefined;
}

export function asStatement(probe: Ghost[]): Piece[] {
  return probe.length > 0 ? ["(0", ...probe, "); "].map(ghost) : [];
}

function isReportedAt(probes: Ghost[], at: Question["at"]): boolean {
  return probes.some((probe) => typeof probe !== "string" && probe.at.start === at?.start.index);
}

/** The warnings about a pattern's keys and values, but for those that `probes` refuse. */
export function slipsIn(
  t: typeof types,
  subject: string,
  pattern: Pattern,
  warnings: Warnings,
  probes: Ghost[],
): Ghost[] {
  return questionsAbout(t, subject, pattern).flatMap(({ kind, at, text }) =>
    isReportedAt(probes, at) ? [] : askFor(warnings, kind, at, text),
  );
}

interface Question {
  kind: TypedWarning;
  at: Loc | null | undefined;
  text: string;
}

/** Whether the type has each key and each literal of a pattern. Any type may hold a nullish value in truth. */
function questionsAbout(t: typeof types, subject: string, pattern: Pattern): Question[] {
  const keyed = keyedPartsOf(pattern);
  const { node } = pattern.place;
  if (pattern.kind === "value" && pattern.value !== null && pattern.value !== undefined)
    return [
      {
        kind: "unknownValue",
        at: node.loc,
        text: `${HELPERS}.markUnlessValue(${subject}, ${spelled(t, literalOf(t, pattern.value), 0)})`,
      },
    ];
  if (!keyed)
    return "parts" in pattern
      ? pattern.parts.flatMap((part) => questionsAbout(t, subject, part))
      : [];
  return keyed.flatMap(({ key, pattern: part }) => {
    const inner = questionsAbout(t, partAt(subject, [key]), part);
    const property = findAbove(part.place, (place) => hasType(place, "ObjectProperty"))?.node;
    if (typeof key !== "string" || property?.type !== "ObjectProperty") return inner;
    return [
      {
        kind: "unknownKey",
        at: property.key.loc,
        text: `${HELPERS}.markUnlessKey(${subject}, ${JSON.stringify(key)})`,
      },
      ...inner,
    ];
  });
}

/** A probe that fails, with an example, unless nothing is left. */
export function askIfLeft({ marks, labels }: Match, left: string): Ghost[] {
  const guide = guideOf(labels.flatMap(({ pattern }) => pattern ?? []));
  const at = { start: marks.keyword, end: marks.keyword + "match".length };
  return [
    ", void (",
    { text: `${HELPERS}.markIfLeft(${left}, ${guide}) === 0`, role: "probe", at },
    ")",
  ];
}

/** Where these patterns look, for the example to show no more than that. */
export function guideOf(patterns: Pattern[]): string {
  const byKey = new Map<string | number, Pattern[]>();
  const visit = (pattern: Pattern): void => {
    const keyed = keyedPartsOf(pattern);
    if (!keyed && "parts" in pattern) pattern.parts.forEach(visit);
    for (const { key, pattern: part } of keyed ?? []) {
      const own = typeof key === "string" ? key : 0;
      if (!byKey.get(own)?.push(part)) byKey.set(own, [part]);
    }
  };
  patterns.forEach(visit);
  if (patterns.length > 0 && patterns.every(isWildcard)) return "0";
  return `[${[...byKey].map(([key, parts]) => `[${JSON.stringify(key)}, ${guideOf(parts)}]`).join(", ")}]`;
}
