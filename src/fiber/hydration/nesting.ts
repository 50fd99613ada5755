// Elements that the HTML parser does not leave where the markup has them.

const CLOSES_P =
  /^(?:address|article|aside|blockquote|center|d[dlt]|details|dialog|dir|div|fieldset|figcaption|figure|footer|form|h[1-6r]|header|hgroup|li|main|menu|nav|[ou]l|p|pre|search|section|summary|table)$/
/** Elements inside which those around them no longer count. */
const SCOPE = /^(?:caption|table|t[dh]|object|template|foreignObject)$/
const HEADING = /^h[1-6]$/
const TABLE_PART = /^(?:caption|col|colgroup|tbody|t[dhr]|tfoot|thead)$/
const SECTION = /^tr$/
const TABLE_CHILDREN = new Map([
  ['table', /^(?:caption|colgroup|tbody|tfoot|thead)$/],
  ['tbody', SECTION],
  ['thead', SECTION],
  ['tfoot', SECTION],
  ['tr', /^t[dh]$/],
  ['colgroup', /^col$/],
])

/** The index among the ancestors' tags, outermost first, of one that cannot hold a tag or `#text`. Otherwise -1. */
export function invalidAncestor(tag: string, ancestors: readonly string[]): number {
  const last = ancestors.length - 1
  const parent = ancestors[last]
  if (parent === undefined) return -1
  const allowed = TABLE_CHILDREN.get(parent)
  if (allowed) return allowed.test(tag) || /^(?:script|style|template)$/.test(tag) ? -1 : last
  if (TABLE_PART.test(tag) || (HEADING.test(tag) && HEADING.test(parent))) return last
  if (/^(?:li|d[dt])$/.test(tag) && parent[0] === tag[0] && /^(?:li|d[dt])$/.test(parent)) return last
  if (tag === 'form' && ancestors.includes(tag)) return ancestors.lastIndexOf(tag)
  const closed = CLOSES_P.test(tag) ? 'p' : /^(?:a|button|nobr)$/.test(tag) ? tag : null
  for (let index = last; closed && index >= 0; index--) {
    const ancestor = ancestors[index]!
    if (ancestor === closed) return index
    if (SCOPE.test(ancestor) || (closed === 'p' && ancestor === 'button')) break
  }
  return -1
}
