const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

/** The parts of index.html that the script works with. */
export const elements = {
  example: byId("example") as HTMLSelectElement,
  examples: byId("examples"),
  drafts: byId("drafts"),
  language: byId("language") as HTMLSelectElement,
  share: byId("share"),
  run: byId("run"),
  stop: byId("stop"),
  remove: byId("remove"),
  symbols: byId("symbols"),
  types: byId("types"),
  problems: byId("problems"),
  notice: byId("notice"),
  source: byId("source"),
  compiled: byId("compiled"),
  output: byId("output"),
  status: byId("status"),
};
