import assert from "node:assert/strict";
import { types } from "@babel/core";
import { lowerText, parseSource } from "./compiler.js";

/** The stretches that the parser passes over. */
export function unreadIn(source) {
  const { file } = parseSource({ ...source, isLikelyOurs: true, maySkim: true });
  const texts = [];
  types.traverseFast(file, ({ extra, start, end }) => {
    if (extra?.unread) texts.push(source.code.slice(start, end).trim());
  });
  return texts;
}

function outcomeOf(source, maySkim) {
  try {
    return { ...lowerText({ ...source, reader: "node", isLikelyOurs: true, maySkim }) };
  } catch ({ message, loc }) {
    return { error: message, loc };
  }
}

/** Throws unless the source is lowered as if all of it were read. Only a fault in plain code may be left to the host. */
export function compareWithWhole(source) {
  const [actual, expected] = [outcomeOf(source, true), outcomeOf(source, false)];
  const about = `${source.filename}\n${source.code.slice(0, 3000)}`;
  const { error } = parseSource(source);
  if (error?.reasonCode) {
    const stillFails = !actual.code || !parseSource({ ...source, code: actual.code }).file;
    assert.ok(stillFails, `a fault is gone\n${about}`);
    return "broken";
  }
  // A diff of two long texts would take minutes.
  assert.ok(JSON.stringify(actual) === JSON.stringify(expected), `the outcomes differ\n${about}`);
  if (expected.error) return "refused";
  return unreadIn(source).length > 0 ? "skimmed" : "read";
}
