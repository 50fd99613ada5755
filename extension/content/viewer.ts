import type { FrameStatus, FromFrame, ToFrame } from '../tab/messages.ts'
import { tell, worldTransport } from '../world-channel.ts'
import type { RuleKeeper } from './rule-keeper.ts'

/** This frame's end of a port from a panel or the popup. All that it takes from the page is bridge text. */
export class Viewer {
  private readonly port: chrome.runtime.Port
  private readonly keeper: RuleKeeper
  private readonly onAttachChange: () => void
  private stopForwarding: (() => void) | undefined
  private lastStatus = ''

  constructor(port: chrome.runtime.Port, keeper: RuleKeeper, onAttachChange: () => void) {
    this.port = port
    this.keeper = keeper
    this.onAttachChange = onAttachChange
    port.onMessage.addListener((message: ToFrame) => this.obey(message))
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

  private obey(message: ToFrame): void {
    switch (message.type) {
      case 'attach':
        return this.attach()
      case 'detach':
        return this.detach()
      case 'bridge':
        return worldTransport('content', this.port.name).post(message.text)
      case 'keep':
        return void this.keeper.keep(message.isOn)
      case 'enforce':
        return void this.keeper.enforce(message.isOn)
      case 'forget':
        return void this.keeper.forget()
    }
  }

  private attach(): void {
    const viewerId = this.port.name
    this.stopForwarding ??= worldTransport('content', viewerId).on((text) =>
      this.post({ type: 'bridge', text: text as string }),
    )
    tell('page', { type: 'attach', viewerId })
    this.keeper.reportProblem()
    this.onAttachChange()
  }

  private detach(): void {
    if (!this.stopForwarding) return
    this.stopForwarding()
    this.stopForwarding = undefined
    tell('page', { type: 'detach', viewerId: this.port.name })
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
