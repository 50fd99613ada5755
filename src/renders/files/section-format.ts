// The building blocks of the file format, for format.ts and for each optional section.
import * as v from 'valibot'
import type { SourceLocation } from '../../fiber/source-location.ts'
import type { RecordedNode, RecordedType } from '../model.ts'

export const text = v.pipe(v.string(), v.maxLength(2000))
export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0))
export const time = v.pipe(v.number(), v.minValue(0), v.maxValue(1e12))
/** An index into one of the file's lists. */
export const position = count
export const source = v.object({ file: text, line: v.optional(count), column: v.optional(count) })

export interface Writer {
  type(type: RecordedType): number
  node(node: RecordedNode): number
  text(text: string): string
  time(time: number): number
  source(location: Partial<SourceLocation> | null): v.InferOutput<typeof source> | null
}

/** Each refuses the file if the position is out of range. */
export interface Reader {
  type(position: number): RecordedType
  node(position: number): RecordedNode
}

export interface SectionFormat<Data, Schema extends v.GenericSchema = v.GenericSchema> {
  schema: Schema
  write(data: Data, writer: Writer): v.InferOutput<Schema>
  read(saved: v.InferOutput<Schema>, reader: Reader): Data
}
