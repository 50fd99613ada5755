/** As JavaScript counts them, and so the bundlers and the engines. */
const LINE_END = /\r\n?|[\n\u2028\u2029]/g

/** A text that converts between offsets and lines and columns. All count from 0. */
export class Lines {
  readonly text: string
  #starts: number[] | undefined

  constructor(text: string) {
    this.text = text
  }

  /** -1 if the text has no such place. */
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
    const line = starts.findLastIndex((start) => start <= offset)
    return { line, column: offset - starts[line]! }
  }

  #lineStarts(): number[] {
    if (this.#starts) return this.#starts
    const starts = [0]
    while (LINE_END.test(this.text)) starts.push(LINE_END.lastIndex)
    return (this.#starts = starts)
  }
}
