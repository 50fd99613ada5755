import { plainCursor } from '../../../core/cursor.ts'
import { isDefinedByUser } from '../../../fiber/jsx/my-code.ts'
import { fiberAdapter } from '../../../fiber/tree/adapter.ts'
import type { Scope } from '../../../fiber/tree/scope.ts'
import { recoveryStatus } from '../../../sources/index.ts'

/** "My code" is as the user has set it. Until they do, it is on once any component is known to be theirs. */
export class MyCodeSwitch {
  private readonly scope: Scope
  private choice: boolean | null = false
  private isKnown = false
  private mayBeKnown = true

  constructor(scope: Scope) {
    this.scope = scope
  }

  get isOn(): boolean {
    if (this.choice !== null) return this.choice
    if (!this.isKnown && this.mayBeKnown && recoveryStatus().located > 0) {
      const cursor = plainCursor(fiberAdapter, this.scope())
      for (let node; !this.isKnown && (node = cursor.next());) this.isKnown = isDefinedByUser(node)
    }
    this.mayBeKnown = false
    return this.isKnown
  }

  /** Returns whether that is a change. */
  choose(choice: boolean | null): boolean {
    const isChange = choice !== this.choice
    this.choice = choice
    return isChange
  }

  reconsider(): void {
    this.mayBeKnown = true
  }
}
