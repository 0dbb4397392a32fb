import { getSystemErrorMap } from "node:util";

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The system's name for a failure, such as ENOENT. */
export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** For `catch`. Node's own message buries the cause between a code and two absolute paths. */
export const failing =
  (what: string) =>
  (error: unknown): never => {
    const cause = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
    throw cause ? new Error(`cannot ${what}: ${cause}`) : error;
  };

/** Says that a picker makes no sense here. The picker closes, and the message is shown as one line. */
export class Refusal extends Error {}

/** The user closed the picker while an action was on its way. */
export class Cancelled extends Error {}

/** Puts the source of a failure before its message. */
export function blaming<T>(source: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new Error(`${source}: ${messageOf(error)}`);
  }
}
