import type { Function as FunctionNode } from '@babel/types'
import type { ValueOrigin } from '../../fiber/state/hooks/hook-trees.ts'
import { bare, isFunction } from '../syntax/expressions.ts'
import { bindingAt } from '../syntax/scope.ts'
import type { Node } from '../syntax/walk.ts'

/** Where each of some expressions in a call gets its value. `path` leads from the root to the call. */
export function valueOriginsOf(
  path: readonly Node[],
  text: string,
  values: readonly (Node | null)[],
): ValueOrigin[] {
  const call = path.at(-1)!
  const around = path.findLast(isFunction) as FunctionNode | undefined

  function originOf(written: Node): ValueOrigin {
    const node = bare(written)
    if (node.type === 'ObjectExpression') {
      const properties = node.properties.flatMap((each): [string, ValueOrigin][] =>
        each.type === 'ObjectProperty' && each.key.type === 'Identifier'
          ? [[each.key.name, originOf(each.value)]]
          : [],
      )
      return { ...positionAt(text, node.start!), properties: new Map(properties) }
    }
    const isMember = node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression'
    const variable = isMember ? node.object : node
    if (variable.type !== 'Identifier') return positionAt(text, node.start!)
    const key =
      isMember && node.property.type === 'Identifier' && !node.computed ? node.property.name : undefined
    for (const [index, parameter] of around?.params.entries() ?? []) {
      const bound = parameter.type === 'AssignmentPattern' ? parameter.left : parameter
      if (bound.type === 'Identifier' && bound.name === variable.name)
        return { ...positionAt(text, parameter.start!), parameter: [index, key] }
      for (const each of bound.type === 'ObjectPattern' ? bound.properties : []) {
        if (each.type !== 'ObjectProperty' || each.key.type !== 'Identifier') continue
        const value = each.value.type === 'AssignmentPattern' ? each.value.left : each.value
        if (value.type === 'Identifier' && value.name === variable.name)
          return { ...positionAt(text, each.start!), parameter: [index, each.key.name] }
      }
    }
    return positionAt(text, (bindingAt(path, variable.name)?.declaration ?? node).start!)
  }

  return values.map((value) => (value ? originOf(value) : positionAt(text, call.start!)))
}

function positionAt(text: string, offset: number): ValueOrigin {
  let line = 1
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++
  return { line, column: offset - text.lastIndexOf('\n', offset - 1) }
}
