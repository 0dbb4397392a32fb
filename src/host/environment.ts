/** Neovim sets this one for its jobs alone, to its own address. */
const OWN = "NVIM";

/** Makes the editor's environment the host's, and so that of every program that the host starts from now on. */
export function adoptEnvironment(variables: Record<string, string> | undefined): void {
  if (!variables) return;
  for (const name of Object.keys(process.env)) if (name !== OWN && !(name in variables)) delete process.env[name];
  for (const [name, value] of Object.entries(variables)) {
    // A value that is not UTF-8 cannot be set, but survives if it is left alone.
    if (name !== OWN && process.env[name] !== value.toWellFormed()) process.env[name] = value;
  }
}
