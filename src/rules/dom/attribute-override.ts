/** Holds one attribute at a value on some elements, and remembers what the app wants it to be. */
export class AttributeOverride {
  readonly name: string
  private readonly value: string
  /** The app has no value of its own for one of our attributes, which saves asking each element. */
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

  /** Takes the element's present value as the app's, and puts ours in its place. */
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
