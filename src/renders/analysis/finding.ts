import type { SourceLocation } from '../../fiber/source-location.ts'
import type { RecordedType, RenderPosition, Site } from '../model.ts'
import type { FindingKind } from '../recording-types.ts'

/** A promise: make this change at this line, and save these renders and this time. */
export interface Finding {
  kind: FindingKind
  /** The component to change. */
  name: string
  /** What happened, in one sentence. Code is between backticks. */
  text: string
  advice: string
  source: Partial<SourceLocation> | null
  /** What the change would save. */
  renders: number
  time: number | null
  /** The components involved. A filtered view shows the finding if it shows any of them. */
  subjects: readonly RecordedType[]
  /** The render that "Show why" opens. */
  example: RenderPosition | null
  /** The remounts that it would prevent. */
  remounts?: number
  /** With `kind` and `name`, what identifies it from one recording to the next. */
  about?: string
  /** Their locations are resolved only when the finding is shown. */
  sites?: readonly Site[]
}

export function bySaving(a: Finding, b: Finding): number {
  return (b.time ?? 0) - (a.time ?? 0) || b.renders - a.renders || (b.remounts ?? 0) - (a.remounts ?? 0)
}
