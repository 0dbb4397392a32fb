// Numbers that the kernel and its driver agree on. Both compilers read this file.

export const WHITE_BONUS = 0;
export const DELIMITER_BONUS = 4;
/** 1 when the slash is the only delimiter. */
export const PATH_SCHEME = 8;

export const SIEVE_LENGTH = 12;
/** Up to `SIEVE_BYTES` ASCII characters that a line must hold, in order, to be stored. */
export const SIEVE = 16;
export const SIEVE_BYTES = 48;

// Addresses of the words that describe the running search.
export const JOB_TERMS = 64;
export const JOB_TERMS_END = 68;
export const JOB_FLAGS = 72;
/** One byte per tiebreak, the first in the lowest. */
export const JOB_TIEBREAKS = 76;
export const JOB_LIMIT = 80;
export const JOB_LINES = 84;
export const JOB_GROUPS = 88;
/** Lines below this index start from the survivors already in `JOB_MASKS`. */
export const JOB_KNOWN_LINES = 92;
export const JOB_MASKS = 96;
/** Masks of the lines that are left to the plain scorer. */
export const JOB_DEFERRED = 100;
export const JOB_KEYS = 104;
/** Address of a key that every new key must beat, or 0. */
export const JOB_CUTOFF = 108;
/** The widest group that the kernel scores. */
export const JOB_WIDTH = 112;
export const JOB_THREADS = 116;
export const JOB_THREAD_BYTES = 120;
export const JOB_MEMORY_PAGES = 124;

// Addresses of the words that threads change atomically.
export const NEXT_GROUP = 128;
export const KEY_COUNT = 132;
export const MATCH_COUNT = 136;
export const DEFERRED_COUNT = 140;
export const CREW_EPOCH = 192;
export const CREW_GATE = 196;
export const CREW_FAILED = 200;
/** Set in `CREW_GATE` while workers may join; the bits below count those inside. */
export const GATE_OPEN = 0x10000;

/** The ranges of --nth lie between these two addresses. There are none if the plain scorer must cut the fields. */
export const JOB_RANGES = 208;
export const JOB_RANGES_END = 212;
/** The length of the delimiter, or 0 where fields end in blanks. */
export const DELIMITER_BYTES = 216;
export const DELIMITER_TEXT = 224;
export const MAX_DELIMITER_BYTES = 32;

export const FLAG_SORT = 1;
export const FLAG_TAC = 2;
export const FLAG_BACKWARD = 4;
export const FLAG_RANGES = 8;
export const FLAG_BACKTRACE = 16;
/** No tiebreak but `pathname` reads the range. */
export const FLAG_PATH_ONLY = 32;
/** Some term can start on a slash, so `pathname` can be 0. */
export const FLAG_SLASH_FIRST = 64;
/** Known lines are already counted and ranked. */
export const FLAG_RESUME = 128;
/** The kernel only filters, and the plain scorer decides. */
export const FLAG_PLAIN = 256;
/** Fuzzy terms are scored as fzf's V1 scores them. */
export const FLAG_GREEDY = 512;
/** Terms match in the fields of `JOB_RANGES`, each range taken as a line of its own. */
export const FLAG_FIELDS = 1024;

export const BY_LENGTH = 1;
export const BY_CHUNK = 2;
export const BY_PATHNAME = 3;
export const BY_BEGIN = 4;
export const BY_END = 5;

export const FUZZY = 0;
export const EXACT = 1;
export const BOUNDARY = 2;
export const PREFIX = 3;
export const SUFFIX = 4;
export const EQUAL = 5;

export const TERM_BYTES = 28;
export const TERM_NEGATED = 1;
export const TERM_ENDS_GROUP = 2;
/** Every known survivor satisfies this term's OR group. */
export const TERM_SETTLED = 4;
export const TERM_NON_ASCII = 8;
export const TERM_TRIMS_START = 16;
export const TERM_TRIMS_END = 32;
/** It has a character that only letters without a case match. */
export const TERM_NEEDS_LETTER = 64;

// A symbol is a lowercased ASCII byte, plus 0x80 if it was upper case. That frees the codes of A-Z.
export const PAD = 0x41;
export const NEVER = 0x42;
/** Plus a class: a non-ASCII character of that class. */
export const STAND_IN = 0x43;
/** A patched plane holds no stand-ins, so a term's non-ASCII characters reuse their codes. */
export const SPARE_SYMBOLS = 24;

export const NON_WORD = 0;
export const LOWER = 1;
export const UPPER = 2;
export const LETTER = 3;
export const NUMBER = 4;
export const WHITE = 5;
export const DELIMITER = 6;

export const MAX_WIDTH = 8192;
export const HEAP_KEYS = 4096;
export const KEY_BYTES = 12;
/** fzf scores with V1 when text length times term length exceeds this. */
export const MAX_CELLS = 102400;
export const MAX_V2_TERM = 1000;

// The content index. Four bytes become a gram of GRAM_BITS bits, and a gram names two rows of a signature.
export const GRAM_BITS = 22;
/** Set in each byte of a gram. It makes capitals small, and a few other bytes alike. */
export const GRAM_FOLD = 0x20202020;
export const GRAM_FACTOR = 0x2c1b3c6d;
export const FIRST_ROW_FACTOR = 0x297a2d39;
export const SECOND_ROW_FACTOR = 0x61c88647;
