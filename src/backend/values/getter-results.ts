import { GETTER, type Child } from '../../fiber/values/children.ts'
import { previewOf } from '../../fiber/values/preview.ts'

/** What the getters that the user asked for returned. A result goes with its object, or when another node is shown. */
export class GetterResults {
  private results = new WeakMap<object, Map<PropertyKey, unknown>>()
  private handle: number | undefined

  showNode(handle: number): void {
    if (handle !== this.handle) this.results = new WeakMap()
    this.handle = handle
  }

  run({ getter }: Child): void {
    if (!getter) throw new Error('That value is behind no getter.')
    const { holder, key } = getter
    const known = this.results.get(holder) ?? new Map<PropertyKey, unknown>()
    try {
      this.results.set(holder, known.set(key, Reflect.get(holder, key)))
    } catch (error) {
      known.delete(key)
      throw new Error(`The getter threw ${previewOf(error)}`)
    }
  }

  /** A child's value, or `GETTER` if its getter has not been run. */
  valueOf({ value, getter }: Child): unknown {
    if (!getter) return value
    const known = this.results.get(getter.holder)
    return known?.has(getter.key) ? known.get(getter.key) : GETTER
  }
}
