/** What Windows-1252 has at 0x80 to 0x9F, where Latin-1 has control characters that no text uses. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const IN_WINDOWS_1252 = new RegExp(`[${WINDOWS_1252}]`, "g");

/** Neovim reads Windows-1252 as Latin-1. This gives the text that was meant, with one character for each. */
export const latin1AsWindows = (text: string): string =>
  text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]!);

export const windowsAsLatin1 = (text: string): string =>
  text.replace(IN_WINDOWS_1252, (character) => String.fromCharCode(0x80 + WINDOWS_1252.indexOf(character)));
