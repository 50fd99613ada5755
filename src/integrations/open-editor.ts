/** Asks a dev server to open a file in the editor. Rejects with a message for the user. */
export async function requestEditor(url: string, file: string | null): Promise<void> {
  const response = await fetch(url, { method: 'POST' }).catch(() => {
    throw new Error('Cannot open the editor: the dev server does not answer.')
  })
  if (response.ok) return
  const cause = response.status === 404 ? `has no file ${file}` : `answered HTTP ${response.status}`
  throw new Error(`Cannot open the editor: the dev server ${cause}.`)
}
