// fzf's table of Latin letters that a plain letter also finds. It is not NFD, and has gaps of its own.

const UNMAPPED_LOWER = "ǖǘǚǜǟǡǭǻȫȭȱḉḕḗḝḯḹṍṏṑṓṝṥṧṩṹṻ";
const MAPPED_UPPER = "ÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖÙÚÛÜÝİŸẤẦẨẪẬẮẰẲẴẶẾỀỂỄỆỐỒỔỖỘỚỜỞỠỢỨỪỬỮỰ";
const COMBINING_LETTERS = "aeioucdhmrtvx";

/** Each word is an ASCII letter, then the letters without a decomposition that map to it. */
const LOOKALIKES =
  "aɐɑẚ bƀƃɓ cƈȼɕʗↄ dđƌȡɖɗ eǝɇɘɛɜɝɞʚᴈ fƒ gǥɠɡ hħɥɦʮₕ iıɨᴉᵢⁱ jȷɉɟʝ kƙʞₖ lŀłƚȴɫɬɭₗ mɯɰɱᴟₘ nƞȵɲɳₙ " +
  "oøɔɵᴑᴒᴓᴖᴗ pƥₚ qɋʠ rɍɹɺɻɼɽɾɿᵣ sßſȿʂẛₛ tŧƫƭȶʇʈₜ uʉᴝᴞᵤ vʋʌᵥ wʍ yƴɏʎ zƶȥɀʐʑ " +
  "AȺᴀ BƁɃʙᴃ CȻᴄ DƉƊᴅ EƎƐɆᴇ GƓɢʛ Hʜ IƗɪ JɈᴊ Kᴋ LȽʟᴌ MƜᴍ NƝȠɴᴎ OØƆƟᴏᴐ Pᴘ QɊ RɌʀʁᴙᴚ TƮȾᴛ UɄᴜ VƲɅᴠ Wᴡ YɎʏ Zᴢ";

/** The ASCII character that a non-ASCII code point stands for, or the code point itself. */
export function plainLatin(point: number): number {
  if (point >= 0xff01 && point <= 0xff5e) return point - 0xfee0;
  if (point === 0xff61) return 0x2e;
  if (point >= 0x363 && point <= 0x36f) return COMBINING_LETTERS.charCodeAt(point - 0x363);
  if (point > 0x2184) return point;
  const character = String.fromCodePoint(point);
  const listed = LOOKALIKES.indexOf(character);
  if (listed >= 0) return LOOKALIKES.charCodeAt(LOOKALIKES.lastIndexOf(" ", listed) + 1);
  const base = character.normalize("NFD");
  const mapped = /^[a-z]/.test(base) ? !UNMAPPED_LOWER.includes(character) : MAPPED_UPPER.includes(character);
  return mapped ? base.charCodeAt(0) : point;
}
