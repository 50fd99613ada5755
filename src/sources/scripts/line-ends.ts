import type { Lines } from './lines.ts'
import type { Mapping } from '../maps/source-map.ts'

/**
 * Compilers end a line at U+2028, U+2029 and a lone CR too, but a bundler that only copies a file may not. So a
 * source with one of these is counted in whichever way more of its mappings lead to the script's own character.
 */
export function settleLineEnds(script: Lines, mappings: readonly Mapping[]): void {
  for (const source of new Set(mappings.map((each) => each.source))) {
    const content = source?.content
    if (!content?.hasRareLineEnds) continue
    const agreeing = (): number =>
      mappings.filter(({ source: own, offset, line, column, name }) => {
        const at = own === source ? content.offsetOf(line, column) : -1
        return at >= 0 && content.text.startsWith(name ?? script.text.charAt(offset), at)
      }).length
    const before = agreeing()
    content.countOtherWay()
    if (agreeing() <= before) content.countOtherWay()
  }
}
