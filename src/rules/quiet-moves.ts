import { containerOf, knownRoots } from '../fiber/commits/roots.ts'
import type { Scope } from '../fiber/tree/scope.ts'
import { AppWrites } from './dom/app-writes.ts'
import type { Plan } from './dom/plan.ts'

/**
 * Hears the two changes that bring DOM under a rule with no commit: the server streams a boundary's
 * content in, or a root that was rendered off the page is put on it. It listens only while one can happen.
 */
export class QuietMoves {
  private readonly streamed: AppWrites
  private readonly attached: AppWrites
  private startCount = 0

  constructor(scope: Scope, onMove: () => void) {
    this.streamed = new AppWrites({ childList: true }, onMove)
    this.attached = new AppWrites({ childList: true, subtree: true }, () => {
      if (scope().length !== this.startCount) onMove()
    })
  }

  /** Takes the page as it is now to be covered by `plan`. With null, it stops. */
  watch(plan: Plan | null, startCount: number): void {
    this.startCount = startCount
    const hasRootOffPage = plan && knownRoots().some((root) => containerOf(root)?.isConnected === false)
    this.attached.watch(hasRootOffPage ? [document] : [])
    this.streamed.watch([...(plan?.dehydrated.keys() ?? [])].flatMap(({ parentNode }) => parentNode ?? []))
  }
}
