import { CONSOLE_API } from '../page/console-api.ts'
import type { Frame } from '../tab/tab-watcher.ts'
import { CAN_EVALUATE_IN_FRAMES, evaluate } from './evaluate.ts'

// No text of the page's goes into this code: only our own ids, and a handle that the schema held to be a number.

const API = `[Symbol.for('fiberscope.${CONSOLE_API}')]`
const API_OF_SELECTION = `$0.ownerDocument.defaultView${API}`

/** The top frame sees the selection in frames of its own origin. Any other has to be asked itself. */
async function evaluateNear(frame: Frame, code: string): Promise<unknown> {
  return (await evaluate(code)) ?? (frame.isTop ? undefined : evaluate(code, frame))
}

/** The frame whose React rendered the element that is selected in the browser's inspector. */
export async function frameOfSelection(frames: readonly Frame[]): Promise<Frame | undefined> {
  for (const frame of frames) {
    const documentId = await evaluateNear(frame, `${API_OF_SELECTION}.claim($0)`)
    if (documentId === frame.documentId) return frame
  }
  return undefined
}

export async function adoptSelection(frame: Frame, viewerId: string): Promise<void> {
  await evaluateNear(frame, `${API_OF_SELECTION}.select('${viewerId}', $0), true`)
}

/** Rejects, with a message for the user, if there is no element to show. */
export async function revealElement(frame: Frame, viewerId: string, handle: number): Promise<void> {
  // Only the frame that this panel is attached to knows the viewer's id.
  const code = `(() => {
    for (const views = [window]; views.length > 0; ) {
      const view = views.pop()
      for (let index = 0; view[index]; index++) views.push(view[index])
      try {
        const element = view${API}.elementOf('${viewerId}', ${handle})
        if (element) return inspect(element), true
      } catch {}
    }
  })()`
  if (await evaluateNear(frame, code)) return
  throw new Error(
    frame.isTop || CAN_EVALUATE_IN_FRAMES
      ? 'It has no element on the page.'
      : 'It has no element, or is in a frame of another origin, which Firefox does not let an extension reveal.',
  )
}
