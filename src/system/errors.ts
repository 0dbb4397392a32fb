export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Says that a picker makes no sense here. The picker closes, and the message is shown as one line. */
export class Refusal extends Error {}
