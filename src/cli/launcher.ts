// Starts the executable from dist/cli.bin, which holds its source and V8's bytecode for it. Compiling that source
// would take longer than all the rest of the way to the first frame. Another Node than the build's ignores the bytecode.
import { readFileSync } from "node:fs";
import { Script } from "node:vm";

/** Most runs need none of these, and together they take milliseconds to load. */
const RARELY_USED = /^node:(child_process|fs\/promises|module|os|util)$/;

const load = (name: string): unknown =>
  RARELY_USED.test(name) ? new Proxy({}, { get: (_, member) => require(name)[member] }) : require(name);

const packed = readFileSync(`${__dirname}/cli.bin`);
const end = 4 + packed.readUInt32LE(0);
const script = new Script(packed.toString("utf8", 4, end), { filename: __filename, cachedData: packed.subarray(end) });
script.runInThisContext()(load, __filename);
