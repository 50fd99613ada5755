export const MAX_MAP_BYTES = 200 * 1024 * 1024

/** Throws, with a message that goes on from a file's name, if a script or map is too large to read. */
export function checkSize(bytes: number): void {
  if (bytes > MAX_MAP_BYTES) throw new Error('is larger than the limit of 200 MB')
}
