/** Runs our code on the app's stack without ever throwing into it. */
export function guarded(action: () => void): void {
  try {
    action()
  } catch (error) {
    console.warn('Fiberscope failed to follow a change in the page.', error)
  }
}
