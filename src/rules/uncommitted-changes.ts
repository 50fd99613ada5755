import { containerOf, knownRoots } from '../fiber/commits/roots.ts'
import type { Scope } from '../fiber/tree/scope.ts'
import { AppMutations } from './dom/app-mutations.ts'
import type { Plan } from './dom/plan.ts'

/**
 * Observes the two changes that bring DOM under a rule without a commit: the server streams in a boundary's
 * content, or a detached root is attached to the page. It observes only while one of them can happen.
 */
export class UncommittedChanges {
  private readonly streamed: AppMutations
  private readonly attached: AppMutations
  private startCount = 0

  constructor(scope: Scope, onChange: () => void) {
    this.streamed = new AppMutations({ childList: true }, onChange)
    this.attached = new AppMutations({ childList: true, subtree: true }, () => {
      if (scope().length !== this.startCount) onChange()
    })
  }

  /** Call it after `plan` was applied. With null, it stops observing. */
  watch(plan: Plan | null, startCount: number): void {
    this.startCount = startCount
    const hasRootOffPage = plan && knownRoots().some((root) => containerOf(root)?.isConnected === false)
    this.attached.watch(hasRootOffPage ? [document] : [])
    this.streamed.watch([...(plan?.dehydrated.keys() ?? [])].flatMap(({ parentNode }) => parentNode ?? []))
  }
}
