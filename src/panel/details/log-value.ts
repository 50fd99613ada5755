import type { ValuePath } from '../../bridge/requests.ts'
import type { PageLink } from '../page-link.ts'

export function logValue({ run, say }: PageLink, handle: number, path: ValuePath, keeps: boolean): void {
  run('logValue', { handle, path, keeps }, (variable) =>
    say(variable ? `Kept in the console as ${variable}.` : 'Logged to the console.'),
  )
}
