import { overrideOnEach } from '../../fiber/patches.ts'
import type { AttributeOverride } from './attribute-override.ts'

/**
 * The native `toggleAttribute` reads the current attribute, which is ours, and may then make no mutation to observe.
 * So each overridden element gets its own method, which reads the app's value.
 */
export class AttributeToggles {
  private readonly overrides: readonly AttributeOverride[]
  private readonly setPatched: (elements: ReadonlySet<Element>) => void

  /** `settle` brings the overrides up to date with the app's writes. */
  constructor(overrides: readonly AttributeOverride[], settle: () => void) {
    this.overrides = overrides
    function toggleAttribute(this: Element, name: string, force?: boolean): boolean {
      settle()
      const override = overrides.find((each) => each.name === name && each.has(this))
      if (!override) return (Object.getPrototypeOf(this) as Element).toggleAttribute.call(this, name, force)
      const appValue = override.appValueOf(this)
      const isOn = force === undefined ? appValue === null : !!(force as unknown)
      if (isOn) this.setAttribute(name, appValue ?? '')
      else this.removeAttribute(name)
      return isOn
    }
    this.setPatched = overrideOnEach('toggleAttribute', toggleAttribute)
  }

  /** Call it when the overrides' elements have changed. */
  update(): void {
    const sets = this.overrides.map(({ elements }) => elements).filter(({ size }) => size > 0)
    this.setPatched(sets.length === 1 ? sets[0]! : new Set(sets.flatMap((each) => [...each])))
  }
}
