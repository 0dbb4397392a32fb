// What the letter of a tag's kind means. Each of ctags's parsers has its own letters.
import { extname } from "node:path";

/** The language as ctags names it, its extensions, and its kinds. */
const LANGUAGES = [
  [
    "C C++",
    "c h cc cpp cxx c++ hh hpp hxx inl",
    "c:class d:macro e:enumerator f:function g:enum h:header l:local m:member n:namespace p:prototype s:struct t:typedef u:union v:variable x:externvar z:parameter",
  ],
  [
    "C#",
    "cs",
    "E:event c:class d:macro e:enumerator f:field g:enum i:interface l:local m:method n:namespace p:property s:struct t:typedef",
  ],
  ["CSS", "css", "c:class i:id s:selector"],
  [
    "Elixir",
    "ex exs",
    "a:macro c:callback d:delegate e:exception f:function g:guard i:implementation m:module o:operator p:protocol r:record t:test y:type",
  ],
  ["Erlang", "erl hrl", "d:macro f:function m:module r:record t:type"],
  ["Go", "go", "a:talias c:const f:func i:interface m:member n:methodSpec p:package s:struct t:type v:var"],
  ["Haskell", "hs", "c:constructor f:function m:module t:type"],
  ["Java", "java", "a:annotation c:class e:enumConstant f:field g:enum i:interface l:local m:method p:package"],
  [
    "JavaScript",
    "js jsx mjs cjs",
    "C:constant G:getter M:field S:setter c:class f:function g:generator m:method p:property v:variable",
  ],
  ["Julia", "jl", "c:constant f:function g:field m:macro n:module s:struct t:type"],
  ["Kotlin", "kt kts", "C:constant T:typealias c:class i:interface m:method o:object p:package v:variable"],
  ["Lua", "lua", "f:function"],
  ["Make", "mk mak", "m:macro t:target"],
  ["Markdown", "md markdown", "S:subsection c:chapter s:section t:subsubsection"],
  ["Perl", "pl pm", "M:module c:constant f:format l:label p:package s:subroutine"],
  ["PHP", "php", "a:alias c:class d:define f:function i:interface l:local n:namespace t:trait v:variable"],
  ["Python", "py pyi pyx", "I:namespace c:class f:function i:module l:local m:member v:variable z:parameter"],
  ["Ruby", "rb", "A:accessor C:constant S:singletonMethod a:alias c:class f:method m:module"],
  [
    "Rust",
    "rs",
    "M:macro P:method c:implementation e:enumerator f:function g:enum i:interface m:field n:module s:struct t:typedef v:variable",
  ],
  ["Sh", "sh bash zsh", "a:alias f:function h:heredoc s:script"],
  [
    "TypeScript",
    "ts tsx",
    "C:constant G:generator a:alias c:class e:enumerator f:function g:enum i:interface l:local m:method n:namespace p:property v:variable z:parameter",
  ],
  ["Vim", "vim", "C:constant a:augroup c:command f:function m:map v:variable"],
] as const;

/** By a language's name, and by an extension with its dot. */
const KINDS = new Map(
  LANGUAGES.flatMap(([names, extensions, kinds]) => {
    const byLetter = new Map(kinds.split(" ").map((kind) => [kind[0]!, kind.slice(2)]));
    const keys = [...names.split(" "), ...extensions.split(" ").map((extension) => `.${extension}`)];
    return keys.map((key) => [key, byLetter] as const);
  }),
);

/** A letter of an unknown language stays a letter, rather than take the meaning that it has in another. */
export const kindName = (kind: string, file: string, language?: string): string =>
  (kind.length === 1 && KINDS.get(language ?? extname(file))?.get(kind)) || kind;
