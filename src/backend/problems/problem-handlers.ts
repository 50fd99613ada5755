import type { Status } from '../../bridge/replies.ts'
import { isSuspense, type Item } from '../../fiber/item.ts'
import { isErrorBoundary } from '../../fiber/problems/boundaries.ts'
import { boundaryAround, forcingObstacle, type FallbackKind } from '../../fiber/problems/forced-fallbacks.ts'
import { showsError } from '../../fiber/problems/node-problems.ts'
import { clearLogged } from '../../fiber/problems/problem-log.ts'
import { locate, type Location } from '../../fiber/tree/locate.ts'
import type { Announcer } from '../announcer.ts'
import { itemsOf } from '../rules/subjects.ts'
import { reloadAfterReply } from '../page/reload.ts'
import type { Handlers } from '../serve.ts'
import { goTo } from '../tree/navigation/navigation.ts'
import type { Workspace } from '../workspace.ts'

const BOUNDARY_NAMES = { loading: 'Suspense boundary', error: 'error boundary' }

export function problemHandlers(
  workspace: Workspace,
  announcer: Announcer,
): Handlers<'forceFallback' | 'forceFallbacks' | 'clearProblems' | 'reload'> {
  const { handles, fallbacks, selection, view } = workspace

  function force(boundaries: readonly Location[], kind: FallbackKind): void {
    // An error unmounts all below the boundary, and the switch would go with the selected node.
    const { active } = selection
    const around = kind === 'error' && boundaries.find(({ item }) => active?.ancestors.includes(item))
    if (around) goTo(workspace, around.item, 'only')
    for (const boundary of boundaries) if (!showsError(boundary.item)) fallbacks.set(boundary, true)
  }

  function checkForceable(locations: readonly Location[], kind: FallbackKind): void {
    const obstacle = locations.map((location) => forcingObstacle(location, kind)).find(Boolean)
    if (obstacle) throw new Error(obstacle)
  }

  return {
    forceFallback({ handle, isForced }) {
      const location = handles.locate(handle)
      const kind = isSuspense(location.item) ? 'loading' : 'error'
      if (kind === 'error' && !isErrorBoundary(location.item))
        throw new Error('That is no Suspense boundary, and no error boundary.')
      checkForceable([location], kind)
      if (isForced) force([location], kind)
      else fallbacks.set(location, false)
      announcer.now(['rows', 'status', 'details'])
    },
    forceFallbacks({ kind, subject }) {
      if (subject?.of === 'matches') view.search.checkWellFormed()
      if (subject) {
        const around = (item: Item): Item | [] => {
          const location = locate(item)
          return (location && boundaryAround(location, kind)) ?? []
        }
        const boundaries = [...new Set(itemsOf(workspace, subject).flatMap(around))].map((item) =>
          locate(item)!,
        )
        if (boundaries.length === 0)
          throw new Error(`None of these is inside a${kind === 'error' ? 'n' : ''} ${BOUNDARY_NAMES[kind]}.`)
        checkForceable(boundaries, kind)
        force(boundaries, kind)
      } else fallbacks.release(kind)
      announcer.now(['rows', 'status', 'details'])
    },
    clearProblems: () => clearLogged(),
    reload: reloadAfterReply,
  }
}

export function forcedCountsOf(
  session: Workspace['session'],
  fallbacks: Workspace['fallbacks'],
): Status['forced'] {
  const roots = session.scope().flatMap(({ item }) => locate(item) ?? [])
  const countOf = (kind: FallbackKind): number | null =>
    roots.some((location) => forcingObstacle(location, kind) === null)
      ? fallbacks.boundariesOf(kind).length
      : null
  return { loading: countOf('loading'), error: countOf('error') }
}
