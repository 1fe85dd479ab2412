// All that tools/ may use of the compiler. Loading it loads no Babel.

// Code that runs.
export { lower, type HostOptions, type Lowered, type LowerOptions } from "./pipelines/build.ts";
export type { FormatRule } from "./2-analyze/module-format.ts";
export { specifierFor } from "./3-lower/imports/specifier.ts";
export { cachedOnDisk, dependOn } from "./cache/disk-cache.ts";
export type { SourceMap } from "./4-write/text/source-map.ts";

// Code for a type checker, a linter or a person.
export { HELPERS, type CheckOptions } from "./4-write/typing/ghost-writer.ts";
export { findingIn } from "./2-analyze/warnings/complaints.ts";
export type { Finding } from "./2-analyze/warnings/warnings.ts";
export { placeKey, type Trusted } from "./4-write/typing/survey.ts";
export { render, type CheckedSource, type Readable } from "./pipelines/reader.ts";
export { isAboutStandIn, renderForChecker } from "./pipelines/mend.ts";
export type { Rendered, Segment, Span } from "./4-write/text/edits.ts";
export { firstWhere } from "./source/first-where.ts";

// What an editor offers for our syntax.
export type { EditedFile, Fix } from "./editing/edited-file.ts";
export { FIXABLE_CODES, proposalsAt } from "./editing/fixes.ts";
export { matchFoldsOf } from "./editing/folds.ts";
export { HIDES_USES, NO_RENAME_OF_OPERATORS, operatorAt } from "./editing/operator-at.ts";
export { operatorsAt } from "./editing/operator-choices.ts";

// The tree and the grammar, for a formatter.
export { mayBeOurs } from "./1-parse/scan/may-be-ours.ts";
export { notImported } from "./1-parse/parser/hints.ts";
export { mentionsMacro, parseSource } from "./1-parse/parser/parse-source.ts";
export type { Source } from "./1-parse/source.ts";
export { SourceFile } from "./2-analyze/source-file.ts";
export { couldFollowVariable } from "./1-parse/parser/spelling.ts";
export { hasLineBreak, skipTrivia, wordAt } from "./1-parse/text.ts";
export * as Tree from "./1-parse/tree.ts";
export * as MatchTree from "./1-parse/match-tree.ts";
export { DECLARATION_WORDS } from "./1-parse/parser/with-tokens.ts";
export { outerSpan, spanOf, spanOfLoc } from "./4-write/text/layout.ts";
export { isContinuedAt } from "./4-write/text/semicolons.ts";
export * as PatternTree from "./1-parse/pattern-tree.ts";
export * as ModuleTree from "./1-parse/module-tree.ts";
export { isLink, withoutLinks } from "./operators/links.ts";
export { SPACED_NAMES } from "./operators/names.ts";
export type { Operator } from "./operators/operator.ts";
export type { Associativity } from "./operators/options.ts";
export * as Rank from "./operators/precedence.ts";

// The config.
export type { PluginOptions } from "./operators/config-types.ts";
export { CONFIG_NAMES, configInputsFor, loadConfig } from "./config/load.ts";
export { MACRO, RUNTIME } from "./operators/package-names.ts";
export { withDiskMemory, type DiskMemory } from "./cache/disk-memory.ts";
export { digestOf, hash } from "./cache/digests.ts";

// Source files, and faults in them.
export { UnsupportedParser } from "./1-parse/parser/extend-parser.ts";
export { babelTypes } from "./source/babel.ts";
export { CompileError, ConfigError, messageOf, type Position } from "./source/compile-error.ts";
export * from "./source/file-kinds.ts";
export { LINE_BREAKS } from "./source/line-breaks.ts";
export { packageTypeOf, type ModuleFormat } from "./source/package-type.ts";
export { readSource, splitMark } from "./source/read-source.ts";
export { displayPath, isReport, Report, reportOn } from "./source/report.ts";
