/** A node's content, for comparing two apps. The order of attributes means nothing, so they are sorted. */
export function markupOf(parent: Node): string {
  const parts = [...parent.childNodes].map((node) => {
    if (!(node instanceof Element)) return JSON.stringify(node.nodeValue)
    const attributes = [...node.attributes].map(({ name, value }) => ` ${name}="${value}"`).sort()
    return `<${node.localName}${attributes.join('')}>${markupOf(node)}</>`
  })
  return parts.join('')
}
