import { NEVER_REST, PING, PONG, QUIET_MS } from "../protocol.ts";

export const OUT_OF_MEMORY = 71;
/** The line that ends a rest. The one that begins it is a secret, since the Worker shares the pipe. */
export const WOKE = "woke";

const WATCH_MS = 50;
const RESTING_WATCH_MS = 500;
/** More processor time than this between two looks is the Worker's doing. */
const QUIET_CPU_MICROSECONDS = 5000;

/**
 * The child's main thread, which the plugin cannot reach. The first line of its input holds the Worker's code and the
 * line for a rest, and each later line is a message.
 *
 * It watches resident memory, since array buffers escape the heap limit, and it watches its parent as well as the pipe,
 * since the Worker shares the pipe and could hold it up. A run of messages starves timers, so each brings a look of its
 * own. The first `setInterval` would load Node's timers, which adds a fifth to the start.
 *
 * Waking up is all that an idle plugin costs. So a Worker that has done nothing for a while, and has then answered a
 * heartbeat, rests: it needs no more heartbeats, and few looks, until a message, a wake signal or its use of the processor.
 */
export const RELAY: string = `
for (const name of ["read", "write", "net", "env", "sys", "run", "ffi"]) {
  if (Deno.permissions.querySync({ name }).state === "granted") throw "Something gave the sandbox " + name + " access.";
}
const encoder = new TextEncoder();
let written = Promise.resolve();
function write(text) {
  written = written.then(async () => {
    for (let rest = encoder.encode(text + "\\n"); rest.length;) rest = rest.subarray(await Deno.stdout.write(rest));
  });
}

const [parent, memoryMb] = Deno.args.map(Number);
const ceiling = Deno.memoryUsage().rss + memoryMb * 2 ** 20;
const watch = () => Deno.memoryUsage().rss > ceiling ? Deno.exit(${OUT_OF_MEMORY}) : Deno.ppid !== parent && Deno.exit();
let timer, restLine, cpu = 0, activeAt = 0, quietLooks = 0, hasAnswered = false, isResting = false;
let mayRest = !!Deno.cpuUsage;
function lookLater() {
  if (timer) timer.onabort = null;
  timer = AbortSignal.timeout(isResting ? ${RESTING_WATCH_MS} : ${WATCH_MS});
  timer.onabort = look;
}
function look() {
  watch();
  if (mayRest) {
    const { user, system } = Deno.cpuUsage();
    if (user + system - cpu > ${QUIET_CPU_MICROSECONDS}) noteActivity();
    cpu = user + system;
    // The second look after the answer has seen a whole period of whatever the heartbeat set off.
    if (hasAnswered && ++quietLooks === 2) {
      isResting = true;
      write(restLine);
    }
  }
  lookLater();
}
function wake() {
  hasAnswered = false;
  quietLooks = 0;
  if (!isResting) return;
  isResting = false;
  write("${WOKE}");
  lookLater();
}
function noteActivity() {
  activeAt = performance.now();
  wake();
}
lookLater();

function start([code, line]) {
  restLine = line;
  const worker = new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })), { type: "module" });
  worker.onmessage = ({ data }) => {
    watch();
    if (data === ${NEVER_REST}) mayRest = false;
    if (data === '${PONG}') hasAnswered = performance.now() - activeAt > ${QUIET_MS};
    else noteActivity();
    if (typeof data === "string") write(data);
  };
  return worker;
}

const decoder = new TextDecoder();
const buffer = new Uint8Array(2 ** 16);
let worker, partial = "";
for (let size; (size = await Deno.stdin.read(buffer)) !== null;) {
  const lines = decoder.decode(buffer.subarray(0, size), { stream: true }).split("\\n");
  lines[0] = partial + lines[0];
  partial = lines.pop();
  for (const line of lines) {
    if (line === '${PING}') wake();
    else noteActivity();
    if (worker) worker.postMessage(line);
    else worker = start(JSON.parse(line));
  }
}
Deno.exit();
`;
