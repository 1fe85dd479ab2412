// The status lines are in tsc's own words, which editors' task runners look for.

export function statusLine(status: string, isPretty: boolean): string {
  const time = new Date().toLocaleTimeString("en-US").replace("\u202F", " ");
  return `${isPretty ? `[\x1B[90m${time}\x1B[0m]` : `${time} -`} ${status}\n\n`;
}

export function foundLine(count: number, isPretty: boolean): string {
  const status = `Found ${count} error${count === 1 ? "" : "s"}. Watching for file changes.`;
  return (count > 0 ? "\n" : "") + statusLine(status, isPretty);
}
