import type { FrameStatus } from '../tab/messages.ts'

/** A frame that the user chose, identified so that it is found again after a reload. */
export type FrameChoice = Pick<FrameStatus, 'documentId' | 'url' | 'isTop'>

const withoutQuery = (url: string): string => url.replace(/[?#].*/s, '')

/**
 * The frame to show: the user's choice, or what took its place. Failing that, a development build comes
 * first, being the user's own code where a tool such as Storybook is React too. Then the top frame.
 */
export function chooseFrame<Frame extends FrameStatus>(
  frames: readonly Frame[],
  choice: FrameChoice | null,
): Frame | undefined {
  const preferences: ((frame: Frame) => boolean)[] = [
    ({ documentId }) => documentId === choice?.documentId,
    ({ isTop, url }) => isTop === choice?.isTop && (isTop || url === choice.url),
    ({ isTop, url }) => isTop === choice?.isTop && withoutQuery(url) === withoutQuery(choice.url),
    ({ react, isTop }) => react === 'development' && isTop,
    ({ react }) => react === 'development',
    ({ isTop }) => isTop,
  ]
  const candidates = frames.filter((frame) => frame.react)
  return preferences.flatMap((isPreferred) => candidates.filter(isPreferred))[0] ?? candidates[0]
}
