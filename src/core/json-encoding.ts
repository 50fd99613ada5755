/** JSON begins with an ASCII character, so a zero byte tells UTF-16 even without a byte-order mark. */
export function encodingOfJson([first, second]: Uint8Array): string {
  return first === 0xfe || first === 0 ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8'
}
