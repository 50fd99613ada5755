import { ORIGINALS_KEY } from '../../src/globals/names.ts'
import { CONSOLE_API } from '../page/console-api.ts'
import type { Frame } from '../tab/tab-watcher.ts'
import { CAN_EVALUATE_IN_FRAMES, evaluate } from './evaluate.ts'

// No text of the page's goes into this code: only our own ids, and a handle that the schema has checked to be a number.

const API = `[(globalThis.${ORIGINALS_KEY} ?? globalThis).Symbol.for('fiberscope.${CONSOLE_API}')]`
const API_OF_SELECTION = `$0.ownerDocument.defaultView${API}`

/** The top frame sees the selection in frames of its own origin. Any other has to be asked itself. */
async function evaluateInTopOrFrame(frame: Frame, code: string): Promise<unknown> {
  return (await evaluate(code)) ?? (frame.isTop ? undefined : evaluate(code, frame))
}

/** The frame whose React rendered the element that is selected in the browser's inspector. */
export async function frameOfSelection(frames: readonly Frame[]): Promise<Frame | undefined> {
  for (const frame of frames) {
    const documentId = await evaluateInTopOrFrame(frame, `${API_OF_SELECTION}.documentIdOf($0)`)
    if (documentId === frame.documentId) return frame
  }
  return undefined
}

export async function adoptSelection(frame: Frame, viewerId: string): Promise<void> {
  await evaluateInTopOrFrame(frame, `${API_OF_SELECTION}.select('${viewerId}', $0), true`)
}

/** In Chromium a page's global named `inspect` shadows the console's function. */
const HAS_INSPECT = CAN_EVALUATE_IN_FRAMES ? '/native code/.test(inspect)' : 'true'

const OBSTACLES: Record<string, string> = {
  'no element': 'It has no element on the page.',
  shadowed: 'The page has a global named “inspect”, which hides the function that reveals an element.',
}

/** Rejects, with a message for the user, if the element cannot be shown. */
export async function revealElement(frame: Frame, viewerId: string, handle: number): Promise<void> {
  // Of several frames with one address, DevTools evaluates in the first, so this looks in all that it can reach.
  // Only the frame that this panel is attached to knows the viewer's id.
  const code = `(() => {
    for (const views = [top, window]; views.length > 0; ) {
      const view = views.pop()
      let element
      try {
        for (let index = 0; view[index]; index++) views.push(view[index])
      } catch {}
      try {
        element = view${API}.elementOf('${viewerId}', ${handle})
      } catch {}
      if (element === null) return 'no element'
      if (element) return ${HAS_INSPECT} ? (inspect(element), 'revealed') : 'shadowed'
    }
  })()`
  const outcome = await evaluateInTopOrFrame(frame, code)
  if (outcome === 'revealed') return
  const isKnown = typeof outcome === 'string' && Object.hasOwn(OBSTACLES, outcome)
  throw new Error(isKnown ? OBSTACLES[outcome] : whyUnreachable(frame))
}

function whyUnreachable({ origin, isTop }: Frame): string {
  if (origin === 'null')
    return `This ${isTop ? 'page' : 'frame'} is sandboxed, and the browser does not let an extension reveal an element in it.`
  return isTop || CAN_EVALUATE_IN_FRAMES
    ? 'The browser does not let an extension reveal an element in this frame.'
    : 'It is in a frame of another origin, where Firefox does not let an extension reveal an element.'
}
