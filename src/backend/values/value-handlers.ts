import { topmostDom } from '../../fiber/dom/host-nodes.ts'
import { nameOf } from '../../fiber/components/names.ts'
import { shortSelectorOf } from '../rules/anchored-selector.ts'
import { pageOf } from '../agents/answer.ts'
import { describeNode } from '../agents/node-text.ts'
import type { Announcer } from '../announcer.ts'
import { detailsOf } from '../details.ts'
import type { LongText } from '../long-text.ts'
import type { Handlers } from '../serve.ts'
import type { Workspace } from '../workspace.ts'
import { edit } from './edit.ts'
import { childAt, valueAt } from './value-at.ts'
import { copyTextOf } from './value-text.ts'

type ValueMethod =
  | 'details'
  | 'selector'
  | 'needsSourceNames'
  | 'agentText'
  | 'copyValue'
  | 'logValue'
  | 'runGetter'
  | 'edit'

export function valueHandlers(
  workspace: Workspace,
  announcer: Announcer,
  longText: LongText,
): Handlers<ValueMethod> {
  const { handles, getters, session } = workspace
  return {
    details: (params) => detailsOf(workspace, params),
    selector({ handle }) {
      const selector = shortSelectorOf(session.scope, handles.locate(handle))
      if (selector === null) throw new Error('That component has no selector while it is suspended.')
      return selector
    },
    needsSourceNames: ({ query }) => session.nameNeeds.isNeededBy(query),
    agentText: ({ handle }) => pageOf(describeNode(session, handles.locate(handle), workspace)),
    copyValue: ({ handle, path }) =>
      longText.begin(copyTextOf(valueAt(handles.locate(handle), path, getters))),
    logValue({ handle, path, keeps }) {
      const location = handles.locate(handle)
      const value = valueAt(location, path, getters)
      const logged = path.length > 0 ? value : { ...(value as object), elements: topmostDom(location.item) }
      return logValue([nameOf(location.item), ...path].join('.'), logged, keeps)
    },
    runGetter({ handle, path }) {
      getters.showNode(handle)
      getters.run(childAt(handles.locate(handle), path, getters))
      announcer.now(['details'])
    },
    edit: (params) => edit(workspace, params),
  }
}

/** Logs a value in the page's console. With `keeps`, it also gets the first free variable, whose name is returned. */
function logValue(label: string, value: unknown, keeps: boolean): string | null {
  let number = 1
  while (`$fs${number}` in globalThis) number++
  const variable = keeps ? `$fs${number}` : null
  if (variable) Reflect.set(globalThis, variable, value)
  // The label is the page's text, so it must not be the format.
  console.log('%s', variable ? `${variable} = ${label}` : label, value)
  return variable
}
