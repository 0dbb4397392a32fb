export { collectGrams, gatherRows, signGrams } from "./grams";
export { addLine, ingest, ingestFields } from "./ingest";
export { threadBytes } from "./job";
export { keyIndices, sortKeys } from "./keys";
export { allocate, allocated } from "./memory";
export { lineBytesAtMost, printedBytes, printLines, readLine } from "./read";
export { accept, begin, finish, scan } from "./scan";
export { flushAll } from "./staging";
export { groupCount, lineAt, lineCount, widest } from "./store";
