import type { TextPart } from '../bridge/replies.ts'

/** As JSON, a character can take six, and that must still fit in a message. */
const PART_LENGTH = 500_000

/** Sends a long text in parts that each fit in a message. */
export class LongText {
  private rest = ''

  begin(text: string): TextPart {
    this.rest = text
    return this.next()
  }

  next(): TextPart {
    const text = this.rest.slice(0, PART_LENGTH)
    this.rest = this.rest.slice(PART_LENGTH)
    return { text, hasMore: this.rest !== '' }
  }
}
