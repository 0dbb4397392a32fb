// A producer's stderr lands on the picker's screen, and Neovim cannot know. So the screen is drawn anew while one runs.

/** An input that ends this soon had all but ended when the picker opened on a cleared screen. */
const QUICK_MS = 50;
const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 4000;

/** Passes the input on. Repaints while it lasts, less often as time goes by, and once more at its end. */
export async function* repainting<T>(input: AsyncIterable<T>, repaint: () => void): AsyncIterable<T> {
  const start = performance.now();
  let timer: NodeJS.Timeout | undefined;
  const repaintAfter = (pause: number) => {
    timer = setTimeout(() => {
      repaint();
      repaintAfter(Math.min(2 * pause, LONGEST_PAUSE_MS));
    }, pause);
  };
  repaintAfter(FIRST_PAUSE_MS);
  try {
    yield* input;
  } finally {
    clearTimeout(timer);
    if (performance.now() - start > QUICK_MS) repaint();
  }
}
