type Press = Pick<KeyboardEvent, 'key' | 'code' | 'altKey'> & { keyCode: number }

/**
 * The Latin letter that a key stands for in a shortcut, in lower case: the one that it types or, on a layout with
 * another script, the one at its place.
 */
export function letterOf({ key, code, keyCode, altKey }: Press): string | null {
  if (/^[a-z]$/i.test(key)) return key.toLowerCase()
  // Dvorak has ";" where QWERTY has Z, and Bépo has "à". But on a Mac, Alt turns D into "∂" and F into "ƒ".
  if (/^[ -~]$/.test(key) || (!altKey && /^\p{Script=Latin}$/u.test(key))) return null
  // Though deprecated, this alone tells the layout's letter behind such a symbol.
  if (keyCode >= 65 && keyCode <= 90) return String.fromCharCode(keyCode + 32)
  return /^Key([A-Z])$/.exec(code)?.[1]!.toLowerCase() ?? null
}
