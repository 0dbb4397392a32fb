// One build at a time in a checkout. The lock is a folder that holds one file, named after its owner's process.
// A folder can be renamed only onto an empty one, so of several who clear away a dead owner, just one gets the lock.
import { mkdirSync, readdirSync, renameSync, rmSync, statSync, utimes, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const LOCK = ".build/lock";
/** A process number is used again, as after a reboot, so an owner also keeps touching its file. */
const TOUCH_MS = 2000;
const ABANDONED_MS = 60_000;

/** @param {string} owner */
function isAlive(owner) {
  try {
    process.kill(Number(owner), 0);
    return Date.now() - statSync(join(LOCK, owner)).mtimeMs < ABANDONED_MS;
  } catch {
    return false;
  }
}

function tryLock() {
  const claim = `${LOCK}.${process.pid}`;
  mkdirSync(claim, { recursive: true });
  writeFileSync(join(claim, `${process.pid}`), "");
  try {
    renameSync(claim, LOCK);
    return true;
  } catch (error) {
    rmSync(claim, { recursive: true });
    if (!/^(ENOTEMPTY|EEXIST)$/.test(/** @type {NodeJS.ErrnoException} */ (error).code ?? "")) throw error;
    return false;
  }
}

/**
 * Holds the lock until this process ends.
 * @param {() => void} onWait called once, if another build runs
 * @returns {Promise<boolean>} whether another build ran
 */
export async function takeLock(onWait) {
  let waited = false;
  while (!tryLock()) {
    const [owner] = readdirSync(LOCK);
    if (owner && isAlive(owner)) {
      if (!waited) onWait();
      waited = true;
      await sleep(100);
    } else if (owner) rmSync(join(LOCK, owner), { force: true });
  }
  const own = join(LOCK, `${process.pid}`);
  setInterval(() => utimes(own, new Date(), new Date(), () => {}), TOUCH_MS).unref();
  process.on("exit", () => rmSync(own, { force: true }));
  return waited;
}
