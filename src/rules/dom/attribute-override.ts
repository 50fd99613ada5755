/** Forces an attribute's value on some elements, and remembers the app's value. */
export class AttributeOverride {
  readonly name: string
  private readonly value: string
  /** The app never sets our own attributes, so there is no value to read and save. */
  private readonly isOurs: boolean
  /** Changed by `setElements` alone. */
  elements: ReadonlySet<Element> = new Set()
  /** Only for the few elements on which the app has set the attribute. */
  private readonly appValues = new Map<Element, string>()

  constructor(name: string, value: string) {
    this.name = name
    this.value = value
    this.isOurs = name.startsWith('data-fiberscope-')
  }

  has(element: Element): boolean {
    return this.elements.has(element)
  }

  /** It keeps the set, which must not change afterwards. */
  setElements(elements: ReadonlySet<Element>): void {
    const before = this.elements
    this.elements = elements
    for (const element of before) {
      if (elements.has(element)) continue
      const appValue = this.appValues.get(element)
      this.appValues.delete(element)
      if (appValue === undefined) element.removeAttribute(this.name)
      else element.setAttribute(this.name, appValue)
    }
    for (const element of elements) if (!before.has(element)) this.override(element)
  }

  /** Saves the element's current value as the app's, and writes ours. */
  override(element: Element): void {
    const appValue = this.isOurs ? null : element.getAttribute(this.name)
    if (appValue !== null) this.appValues.set(element, appValue)
    else if (this.appValues.size > 0) this.appValues.delete(element)
    if (appValue !== this.value) element.setAttribute(this.name, this.value)
  }

  appValueOf(element: Element): string | null {
    return this.has(element) ? (this.appValues.get(element) ?? null) : element.getAttribute(this.name)
  }
}
