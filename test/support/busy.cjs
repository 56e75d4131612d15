// Preloaded into gqlx, to refuse file operations as Windows does while another program has a file open.
// BUSY is JSON with these keys:
//   call, path: the function of `fs` that is refused, and a pattern for its path (for a rename, the destination)
//   code: the error's code
//   ms: how long each path stays busy; `whileExists` names a file that keeps it busy instead
//   platform, fileSystem: what gqlx believes it runs on
//   edit: files to write at the first refusal
// Waiting only advances a simulated clock, so the tests take no time. Each refusal adds a line to `refusals.log`.
const fs = require("node:fs");

const { call, path, code, ms, whileExists, platform, fileSystem, edit = {} } = JSON.parse(process.env.BUSY);
Object.defineProperty(process, "platform", { value: platform });
fs.statfsSync = () => ({ type: BigInt(fileSystem) });

let waited = 0;
const now = performance.now.bind(performance);
performance.now = () => now() + waited;
Atomics.wait = (_cells, _index, _value, milliseconds) => {
  waited += milliseconds;
};

const busySince = new Map();
const original = fs[call];
fs[call] = (...args) => {
  const target = String(args[call === "renameSync" ? 1 : 0]);
  if (!new RegExp(path).test(target)) return original(...args);
  if (busySince.size === 0) for (const [name, text] of Object.entries(edit)) fs.writeFileSync(name, text);
  if (!busySince.has(target)) busySince.set(target, waited);
  if (whileExists ? !fs.existsSync(whileExists) : waited - busySince.get(target) >= ms) return original(...args);
  fs.appendFileSync("node_modules/refusals.log", `${target}\n`);
  throw Object.assign(new Error(`${code}: ${call}`), { code });
};
