import { panelWindow } from './panel-window.ts'

/** `holder` is an element of the panel, where a field can take focus even over a modal. */
export async function copyText(text: string, holder: HTMLElement): Promise<void> {
  try {
    await panelWindow().navigator.clipboard.writeText(text)
  } catch {
    // That API is missing on plain HTTP, and not allowed in a DevTools panel.
    const focused = (holder.getRootNode() as Document | ShadowRoot).activeElement as HTMLElement | null
    const field = Object.assign(holder.ownerDocument.createElement('textarea'), {
      value: text,
      className: 'offscreen',
    })
    holder.append(field)
    field.select()
    const isCopied = holder.ownerDocument.execCommand('copy')
    field.remove()
    focused?.focus()
    if (!isCopied) throw new Error('The browser did not allow copying.')
  }
}
