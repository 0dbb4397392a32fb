import type { Editor } from "./editor.ts";

/** The buffer, the line, and the text from the cursor on. */
export const cursorOf = (editor: Editor) => () =>
  editor.eval<[string, number, string]>("[bufname(), line('.'), getline('.')[col('.') - 1 :]]");

/** Rows with their padding squeezed out. */
export const squeezed = (rows: () => Promise<string[]>) => async () =>
  (await rows()).map((row) => row.replace(/ +/g, " ").trim());

export const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
export const latin1 = (text: string) => Buffer.from(text, "latin1");
