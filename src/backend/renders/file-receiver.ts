import type { Params } from '../../bridge/requests.ts'
import type { CommitLog } from '../../renders/commit-log.ts'
import { checkRecordingSize, readRecordingFile } from '../../renders/files/read-file.ts'

/** Puts together a recording that the panel sends in parts. */
export class FileReceiver {
  #bytes: Uint8Array | null = null

  /** Returns the log with the last part. Throws if the file is bad. */
  add({ size, offset, base64 }: Params<'importRecording'>): CommitLog | null {
    checkRecordingSize(size)
    const bytes = offset === 0 ? new Uint8Array(size) : this.#bytes
    this.#bytes = null
    const part = atob(base64)
    if (bytes?.length !== size || offset + part.length > size)
      throw new Error('The file arrived in disorder. Import it again.')
    for (let index = 0; index < part.length; index++) bytes[offset + index] = part.charCodeAt(index)
    if (offset + part.length === size) return readRecordingFile(bytes)
    this.#bytes = bytes
    return null
  }
}
