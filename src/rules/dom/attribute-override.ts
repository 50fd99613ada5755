/** Holds one attribute at a value on some elements, and remembers what the app wants it to be. */
export class AttributeOverride {
  readonly name: string
  private readonly value: string
  /** The app has no value of its own for one of our attributes, which saves asking each element. */
  private readonly isOurs: boolean
  private readonly appValues = new Map<Element, string | null>()

  constructor(name: string, value: string) {
    this.name = name
    this.value = value
    this.isOurs = name.startsWith('data-fiberscope-')
  }

  has(element: Element): boolean {
    return this.appValues.has(element)
  }

  setElements(elements: ReadonlySet<Element>): void {
    for (const [element, appValue] of this.appValues) {
      if (elements.has(element)) continue
      this.appValues.delete(element)
      if (appValue === null) element.removeAttribute(this.name)
      else element.setAttribute(this.name, appValue)
    }
    for (const element of elements) if (!this.appValues.has(element)) this.override(element)
  }

  /** Takes the element's present value as the app's, and puts ours in its place. */
  override(element: Element): void {
    const appValue = this.isOurs ? null : element.getAttribute(this.name)
    this.appValues.set(element, appValue)
    if (appValue !== this.value) element.setAttribute(this.name, this.value)
  }

  appValueOf(element: Element): string | null {
    return this.appValues.has(element) ? this.appValues.get(element)! : element.getAttribute(this.name)
  }
}
