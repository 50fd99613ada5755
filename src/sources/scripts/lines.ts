/** As JavaScript counts them. */
const LINE_END = /\r\n?|[\n\u2028\u2029]/g
const NEWLINE = /\n/g
const RARE_LINE_END = /\r(?!\n)|[\u2028\u2029]/

/** A text that converts between offsets and lines and columns. All count from 0. */
export class Lines {
  readonly text: string
  #starts: number[] | undefined
  #lineEnd: RegExp
  #hasRareLineEnds: boolean | undefined

  constructor(text: string, { newlinesOnly = false } = {}) {
    this.text = text
    this.#lineEnd = newlinesOnly ? NEWLINE : LINE_END
  }

  get hasRareLineEnds(): boolean {
    return (this.#hasRareLineEnds ??= RARE_LINE_END.test(this.text))
  }

  /** Switches between counting every line end and counting newlines alone. */
  toggleLineEnds(): void {
    this.#lineEnd = this.#lineEnd === NEWLINE ? LINE_END : NEWLINE
    this.#starts = undefined
  }

  /** -1 if the text has no such position. */
  offsetOf(line: number, column: number): number {
    const starts = this.#lineStarts()
    const offset = (starts[line] ?? NaN) + column
    return column >= 0 && offset < (starts[line + 1] ?? this.text.length + 1) ? offset : -1
  }

  line(index: number): string {
    const starts = this.#lineStarts()
    return this.text.slice(starts[index] ?? Infinity, starts[index + 1])
  }

  positionOf(offset: number): { line: number; column: number } {
    const starts = this.#lineStarts()
    let line = 0
    for (let after = starts.length; after - line > 1;) {
      const middle = (line + after) >> 1
      if (starts[middle]! <= offset) line = middle
      else after = middle
    }
    return { line, column: offset - starts[line]! }
  }

  #lineStarts(): number[] {
    if (this.#starts) return this.#starts
    const starts = [0]
    while (this.#lineEnd.test(this.text)) starts.push(this.#lineEnd.lastIndex)
    return (this.#starts = starts)
  }
}
