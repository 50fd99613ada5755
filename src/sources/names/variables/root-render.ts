// The elements at the top of an app are in no component, but in the call that gives them to the root.
import { isLibraryFile } from '../../maps/source-file.ts'
import { calleeNameOf, isCall } from '../../syntax/expressions.ts'
import { pathsToName } from '../../syntax/scope.ts'
import type { Written } from './evaluator.ts'
import type { Modules } from './modules.ts'

/** Which argument is the element. */
const RENDER_CALLS = { render: 0, hydrate: 0, hydrateRoot: 1 }

/** What the user's files pass to React DOM to render. */
export async function rootElements(modules: Modules): Promise<Written[]> {
  const files = await modules.matching(
    'react-dom',
    /\b(?:render|hydrate(?:Root)?)\(/,
    (file) => !isLibraryFile(file),
  )
  return (files ?? []).flatMap((file) =>
    Object.entries(RENDER_CALLS).flatMap(([name, index]) =>
      pathsToName(file, name).flatMap((path) => {
        const call = path.slice(-3).findLast(isCall)
        const node = call && calleeNameOf(call) === name && call.arguments[index]
        return node ? { node, file } : []
      }),
    ),
  )
}
