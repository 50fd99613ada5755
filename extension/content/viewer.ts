import type { FrameStatus, FromFrame, ToFrame } from '../tab/messages.ts'
import { postToWorld, worldTransport } from '../world-channel.ts'
import type { RuleStorage } from './rule-storage.ts'

/** This frame's end of a port from a panel or the popup. From the page it forwards only bridge messages. */
export class Viewer {
  private readonly port: chrome.runtime.Port
  private readonly storage: RuleStorage
  private readonly onAttachChange: () => void
  private stopForwarding: (() => void) | undefined
  private lastStatus = ''

  constructor(port: chrome.runtime.Port, storage: RuleStorage, onAttachChange: () => void) {
    this.port = port
    this.storage = storage
    this.onAttachChange = onAttachChange
    port.onMessage.addListener((message: ToFrame) => this.handle(message))
  }

  get isAttached(): boolean {
    return this.stopForwarding !== undefined
  }

  report(status: FrameStatus): void {
    const text = JSON.stringify(status)
    if (text !== this.lastStatus) this.post({ type: 'status', status })
    this.lastStatus = text
  }

  close(): void {
    this.detach()
    this.post({ type: 'gone' })
  }

  private handle(message: ToFrame): void {
    switch (message.type) {
      case 'attach':
        return this.attach()
      case 'detach':
        return this.detach()
      case 'bridge':
        return worldTransport('content', this.port.name).post(message.text)
      case 'keep':
        return void this.storage.keep(message.isOn)
      case 'enforce':
        return void this.storage.enforce(message.isOn)
      case 'forget':
        return void this.storage.forget()
    }
  }

  private attach(): void {
    const viewerId = this.port.name
    this.stopForwarding ??= worldTransport('content', viewerId).on((text) =>
      this.post({ type: 'bridge', text: text as string }),
    )
    postToWorld('page', { type: 'attach', viewerId })
    this.storage.reportProblem()
    this.onAttachChange()
  }

  private detach(): void {
    if (!this.stopForwarding) return
    this.stopForwarding()
    this.stopForwarding = undefined
    postToWorld('page', { type: 'detach', viewerId: this.port.name })
    this.onAttachChange()
  }

  private post(message: FromFrame): void {
    try {
      this.port.postMessage(message)
    } catch {
      // The port has closed.
    }
  }
}
