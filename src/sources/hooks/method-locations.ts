import type { Origin } from '../../fiber/components/origins.ts'
import { originAtOffset } from '../maps/source-file.ts'
import { withSources } from '../service.ts'

/** Where a class's own methods are written, by name. */
export function methodsOf(definition: object): Promise<Map<string, Origin>> {
  return withSources(async (finder) => {
    const { node, file } = (await finder.definitionOf(definition)) ?? {}
    const members =
      node?.type === 'ClassDeclaration' || node?.type === 'ClassExpression' ? node.body.body : []
    return new Map(
      members.flatMap((member) =>
        'key' in member && member.key.type === 'Identifier'
          ? [[member.key.name, originAtOffset(file!, member.key.start!)] as const]
          : [],
      ),
    )
  })
}
