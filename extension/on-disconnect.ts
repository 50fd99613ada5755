/** Calls a listener when the other end of a port goes. */
export function onDisconnect(port: chrome.runtime.Port, listener: () => void): void {
  port.onDisconnect.addListener(() => {
    listener()
    // Chromium logs the reason as an error unless it is read.
    return chrome.runtime?.lastError
  })
}
