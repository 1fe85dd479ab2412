/** The nanoseconds of CPU time that `work` takes, in all threads. Unlike wall time, it leaves out the machine's other work. */
export function cpuTimeOf(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) * 1000;
}
