const { existsSync, readFileSync } = require('node:fs');

/** Microseconds of CPU so far: of a server, and of all else but this process, which is PostgreSQL. */
module.exports = function cpuTimes(pid) {
  if (!existsSync('/proc')) return { server: NaN, database: NaN };
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(' ').slice(13, 15);
  const server = (Number(user) + Number(system)) * 10_000;
  const [busy, nice, kernel, , , irq, softIrq] = readFileSync('/proc/stat', 'utf8')
    .split(/\s+/)
    .slice(1)
    .map(Number);
  const all = (busy + nice + kernel + irq + softIrq) * 10_000;
  const own = process.cpuUsage();
  return { server, database: all - server - own.user - own.system };
};
