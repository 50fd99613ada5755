// Reads a user's JSON file, in any encoding that an editor or shell may have saved it in.
import { encodingOfJson } from '../core/json-encoding.ts'
import { ownValue } from '../core/own-value.ts'

export interface JsonFormat {
  /** What its `format` field says. */
  name: string
  /** The newest that can be read. Versions count from 1. */
  version: number
  /** A whole number of megabytes. */
  maxBytes: number
  /** Throws an error that ends with the cause. */
  refuse: (cause: string) => never
}

/** Takes a value, its JSON text or a file's bytes, and checks its size, format and version. */
export function readJsonFile(source: unknown, format: JsonFormat): unknown {
  const { name, version, maxBytes, refuse } = format
  const isBytes =
    ArrayBuffer.isView(source) || Object.prototype.toString.call(source) === '[object ArrayBuffer]'
  if (typeof source === 'string') checkFileSize(sizeOf(source, maxBytes), format)
  const text = isBytes ? decode(source as ArrayBuffer | ArrayBufferView, format) : source
  const data = typeof text === 'string' ? parseJson(text, format) : text

  if (Array.isArray(ownValue(data, 'dataForRoots')))
    refuse(
      'it is a React DevTools profile, which Fiberscope does not read. Open it in the Profiler tab of React DevTools.',
    )
  if (ownValue(data, 'format') !== name)
    refuse(`it is not one of Fiberscope's, as "format" is not "${name}".`)
  const found = ownValue(data, 'version')
  if (typeof found === 'number' && found > version)
    refuse(`it has format version ${found}, and this Fiberscope reads up to ${version}. Update Fiberscope.`)
  if (!Number.isInteger(found) || (found as number) < 1)
    refuse(`"version" must be ${version === 1 ? 'the number 1' : `a whole number from 1 to ${version}`}.`)
  return data
}

export function checkFileSize(size: number, { maxBytes, refuse }: JsonFormat): void {
  if (size > maxBytes) refuse(`it is larger than the limit of ${maxBytes / 1024 / 1024} MB.`)
}

/** In UTF-8. Text that is already over the limit in characters is not encoded. */
export function sizeOf(text: string, limit: number): number {
  return text.length > limit ? text.length : new TextEncoder().encode(text).length
}

function decode(source: ArrayBuffer | ArrayBufferView, format: JsonFormat): string {
  checkFileSize(source.byteLength, format)
  const bytes = ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source)
  try {
    return new TextDecoder(encodingOfJson(bytes), { fatal: true }).decode(bytes)
  } catch {
    return format.refuse('the file is not UTF-8 or UTF-16 text. Save it as UTF-8.')
  }
}

function parseJson(text: string, { refuse }: JsonFormat): unknown {
  if (text.trim() === '') refuse('it is empty.')
  if (text.includes('\0'))
    refuse('it is not text, or was decoded wrongly. Save it as UTF-8, or pass its bytes.')
  try {
    // Trimming also drops a byte-order mark.
    return JSON.parse(text.trim())
  } catch (error) {
    return refuse(`it is not valid JSON. ${(error as Error).message}.`)
  }
}
