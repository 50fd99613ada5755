import { plainCursor } from '../../../core/cursor.ts'
import { isDefinedByUser } from '../../../fiber/jsx/my-code.ts'
import { fiberAdapter } from '../../../fiber/tree/adapter.ts'
import type { Scope } from '../../../fiber/tree/scope.ts'
import { recoveryStatus } from '../../../sources/index.ts'

/** The "My code" option. Until the user sets it, it turns on as soon as a component is known to be theirs. */
export class MyCodeSwitch {
  private readonly scope: Scope
  private choice: boolean | null = false
  private hasUserCode = false
  private isStale = true

  constructor(scope: Scope) {
    this.scope = scope
  }

  get isOn(): boolean {
    if (this.choice !== null) return this.choice
    if (!this.hasUserCode && this.isStale && recoveryStatus().located > 0) {
      const cursor = plainCursor(fiberAdapter, this.scope())
      for (let node; !this.hasUserCode && (node = cursor.next());) this.hasUserCode = isDefinedByUser(node)
    }
    this.isStale = false
    return this.hasUserCode
  }

  /** Returns whether the setting changed. */
  choose(choice: boolean | null): boolean {
    const isChange = choice !== this.choice
    this.choice = choice
    return isChange
  }

  invalidate(): void {
    this.isStale = true
  }
}
