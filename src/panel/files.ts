// The elements here stay out of the document, so that the app never gets their clicks.
import { panelWindow } from './panel-window.ts'

export function saveFile(name: string, text: string): void {
  const type = name.endsWith('.json') ? 'application/json' : 'text/plain'
  const href = URL.createObjectURL(new Blob([text], { type }))
  Object.assign(panelWindow().document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), 10_000)
}

/** Resolves to no files if the user cancels. */
export function chooseFiles(options: { accept: string; multiple?: boolean }): Promise<File[]> {
  const input = Object.assign(panelWindow().document.createElement('input'), { type: 'file', ...options })
  return new Promise((resolve) => {
    for (const type of ['change', 'cancel'])
      input.addEventListener(type, () => resolve([...(input.files ?? [])]))
    input.click()
  })
}

export async function base64Of(blob: Blob): Promise<string> {
  return btoa(
    Array.from(new Uint8Array(await blob.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(''),
  )
}
