// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is the snippets' own syntax
import { expect, test } from "vitest";
import { forNeovim } from "../../../src/providers/editor/snippet-syntax.ts";

const VARIABLES: Record<string, string> = { FILE: "my_$file", EMPTY: "" };

test.for([
  ["a stray dollar or brace is text", "$(a) $ {b} \\$1 \\n", "\\$(a) \\$ {b\\} \\$1 \\\\n"],
  ["a field that never closes is text", "${1:a $2", "\\${1:a ${2}"],
  ["an inner placeholder joins the outer", "${1:a ${2:b}} $2", "${1:a b} ${2:b}"],
  ["the first placeholder of a stop wins", "$1 ${1:a} ${01:b}", "${1:a} ${1:a} ${1:a}"],
  ["a placeholder that holds itself ends", "${1:a$1}", "${1:a}"],
  ["only one end is kept", "$0a$0", "${0}a"],
  ["text at the end can be typed over", "$1 ${0:pass}", "${1} ${2:pass}"],
  ["empty choices are left out", "${1|,a\\,b,$c|}", "${1|a\\,b,\\$c|}"],
  ["a variable's value is text", "$FILE ${1:$FILE}", "my_\\$file ${1:my_\\$file}"],
  ["an empty variable gives way to its default", "${EMPTY:${1:a}}$EMPTY", "${1:a}"],
  ["an unknown variable is a placeholder", "$WHO $1 $WHO", "${2:WHO} ${1} ${2:WHO}"],
  ["a variable is transformed", "${FILE/(.)_(x)?.*/${1:/upcase}${2:?a:b}${1:+\\/}${2:-c}/}", "mYb/c"],
  ["a transformed stop comes last", "${1:it} set${1/(.*)/${1:/capitalize}/} $2", "${1:it} set${3:It} ${2}"],
  ["a bad pattern changes nothing", "${FILE/(/x/}", "my_\\$file"],
  ["an empty snippet is still one", "", "${0}"],
] as const)("%s", ([, body, rewritten]) => {
  expect(forNeovim(body, (name) => VARIABLES[name])).toBe(rewritten);
});
