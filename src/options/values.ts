// Reads the values of flags.

export function wholeNumber(text: string, least = 0): number {
  if (!/^-?\d+$/.test(text) || Number(text) < least)
    throw new Error(`expected a whole number from ${least}, not "${text}"`);
  return Number(text);
}

export function choice<T>(text: string, choices: Record<string, T>): T {
  if (!Object.hasOwn(choices, text))
    throw new Error(`expected ${Object.keys(choices).filter(Boolean).join("|")}, not "${text}"`);
  return choices[text]!;
}

/** Cells, or a percentage of the whole. */
export interface Size {
  amount: number;
  percent: boolean;
}

export function size(text: string): Size {
  const [, amount, percent] = /^(\d+(?:\.\d+)?)(%?)$/.exec(text) ?? [];
  if (!amount || (percent && Number(amount) > 100)) throw new Error(`expected cells or a percentage, not "${text}"`);
  return { amount: Number(amount), percent: percent === "%" };
}
