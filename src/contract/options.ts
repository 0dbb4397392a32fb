// Options are declared once. Lua validates and completes from these tables, and the manual and Lua's types are made
// from them.

type OptionType = "boolean" | "string" | "number" | "list" | "table" | "function";

export interface OptionSpec {
  type: OptionType | OptionType[];
  description: string;
  default?: boolean | string | number;
  /** The strings allowed. */
  values?: string[];
  /** A number must be greater than this. */
  above?: number;
  /**
   * The LuaCATS type, where `type` says too little. Every table and function needs one.
   * @internal
   */
  annotation?: string;
}

export type OptionSpecs = Record<string, OptionSpec>;

/** The options of every picker that the host reads. */
export interface PickerOptions {
  /** Absolute, and known to exist. */
  paths?: string[];
  /** The first query is a word or selection from the buffer, not something typed. */
  query_is_text?: boolean;
  /** Why the picker's folder is only a stand-in for the one that was meant. */
  lost_folder?: string;
  cycle: boolean;
  multi: boolean;
  history: boolean;
  select_one: boolean;
  on_move?: boolean;
  frecency: boolean;
  index: boolean;
  name_first: boolean;
  /** The `preview` option is a Lua function. */
  own_preview?: boolean;
  sink?: boolean | string;
  sinklist?: boolean;
}

export const pickerOptions: OptionSpecs = {
  query: { type: "string", description: "Text to start with; <cword>, <cWORD>, <cfile> and @visual are expanded" },
  cwd: {
    type: "string",
    description: "The picker's folder: a path, <root>, <buffer> or <buffer-root>",
    annotation: "tsfzf.Folder",
  },
  root_markers: {
    type: "list",
    description: "Names that mark a project's root; by default .git, .jj, .hg, .svn and .root",
  },
  title: { type: "string", description: "Replaces the provider's name on the border" },
  prompt: { type: "string", default: "> ", description: "Shown before the query" },
  layout: {
    type: "string",
    default: "auto",
    values: ["auto", "side", "stacked", "dropdown", "bottom", "full"],
    description: "How the windows are arranged; auto is side, or stacked on a narrow screen",
  },
  width: { type: "number", above: 0, description: "Columns, or a share of the screen up to 1" },
  height: { type: "number", above: 0, description: "Rows, or a share of the screen up to 1" },
  position: {
    type: "string",
    values: ["center", "top", "bottom", "left", "right", "topleft", "topright", "bottomleft", "bottomright", "cursor"],
    description: "Where the picker sits",
  },
  border: {
    type: ["string", "list"],
    values: ["rounded", "single", "double", "bold", "solid", "none"],
    description: "A style or eight characters; by default 'winborder', else rounded",
  },
  prompt_position: { type: "string", default: "top", values: ["top", "bottom"], description: "The prompt's side" },
  preview: {
    type: ["boolean", "function"],
    default: true,
    description: "Start with the preview shown; a function makes it",
    annotation: "boolean|tsfzf.Previewer",
  },
  preview_size: { type: "number", above: 0, default: 0.5, description: "The preview's cells, or its share up to 1" },
  icons: { type: "boolean", default: true, description: "Use mini.icons or nvim-web-devicons when present" },
  name_first: { type: "boolean", default: false, description: "Show a file's name before its folder" },
  backdrop: {
    type: ["boolean", "number"],
    description: "Dim the editor, or by this share up to 1; by default behind a centred picker",
  },
  cycle: { type: "boolean", default: false, description: "Moving past one end of the list goes to the other" },
  multi: { type: "boolean", default: true, description: "Allow marks" },
  history: { type: "boolean", default: true, description: "Remember accepted queries" },
  frecency: {
    type: "boolean",
    default: true,
    description: "Favour files opened often and lately, and earlier choices",
  },
  index: { type: "boolean", default: true, description: "Keep an index of large trees, for grep; see |tsfzf-index|" },
  keys: {
    type: "table",
    description: "Keys to actions, to functions, or to false",
    annotation: "table<string, tsfzf.Action|string|tsfzf.ItemsCallback|false>",
  },
  escape: {
    type: "string",
    default: "close",
    values: ["close", "normal"],
    description: "What Esc does in the prompt; see |tsfzf-normal-mode|",
  },
  actions: {
    type: "table",
    description: "Functions of your own by name, for `keys` and the key help",
    annotation: "table<string, tsfzf.ItemsCallback>",
  },
  options: { type: ["string", "list"], description: "fzf's flags; see |tsfzf-fzf-options|" },
  sink: {
    type: ["function", "string"],
    description: "Gets each chosen item, in place of the usual action",
    annotation: "string|fun(item: tsfzf.Item)",
  },
  select_one: { type: "boolean", default: false, description: "Accept at once if the first query has one match" },
  on_enter: { type: "function", description: "Called once the windows are open", annotation: "fun()" },
  on_move: {
    type: "function",
    description: "Gets each item that the cursor comes to",
    annotation: "fun(item: tsfzf.Item)",
  },
  on_exit: {
    type: "function",
    description: "Called exactly once, after any sink, with true if the user cancelled",
    annotation: "fun(cancelled: boolean)",
  },
  sinklist: { type: "function", description: "Gets the list of chosen items", annotation: "tsfzf.ItemsCallback" },
};

export const pathsOption: OptionSpec = { type: "list", description: "Where to look; the arguments of :Tsfzf" };
