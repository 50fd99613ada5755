import { once } from 'node:events'
import { connect, type Socket } from 'node:net'

type Response = [type: 1, id: number, error: { error: string; message: string } | null, result: unknown]

/** A client for Firefox's automation protocol, whose packets are `<length in bytes>:<JSON>`. */
export class Marionette {
  readonly #socket: Socket
  readonly #pending = new Map<number, { resolve(result: any): void; reject(error: Error): void }>()
  #received = Buffer.alloc(0)
  #lastId = 0

  private constructor(socket: Socket) {
    this.#socket = socket
    socket.on('data', (chunk) => this.#receive(chunk))
    socket.on('error', (error) => this.#rejectAll(error))
    socket.on('close', () => this.#rejectAll(new Error('Firefox closed the connection')))
  }

  static async connect(port: number): Promise<Marionette> {
    const socket = connect(port, '127.0.0.1').setNoDelay()
    // Firefox speaks first, with a greeting that holds nothing we need.
    await once(socket, 'readable')
    return new Marionette(socket)
  }

  send<Result = any>(command: string, parameters: object = {}): Promise<Result> {
    if (this.#socket.destroyed) return Promise.reject(new Error('Firefox closed the connection'))
    const id = ++this.#lastId
    const packet = JSON.stringify([0, id, command, parameters])
    this.#socket.write(`${Buffer.byteLength(packet)}:${packet}`)
    return new Promise((resolve, reject) => this.#pending.set(id, { resolve, reject }))
  }

  close(): void {
    this.#socket.destroy()
  }

  #receive(chunk: Buffer): void {
    this.#received = Buffer.concat([this.#received, chunk])
    for (;;) {
      const colon = this.#received.indexOf(':')
      if (colon < 0) return
      const end = colon + 1 + Number(this.#received.toString('ascii', 0, colon))
      if (this.#received.length < end) return
      const packet: unknown = JSON.parse(this.#received.toString('utf8', colon + 1, end))
      this.#received = this.#received.subarray(end)
      if (Array.isArray(packet)) this.#settle(packet as Response)
    }
  }

  #settle([, id, error, result]: Response): void {
    const request = this.#pending.get(id)
    this.#pending.delete(id)
    if (error) request?.reject(new Error(`${error.error}: ${error.message}`))
    else request?.resolve(result)
  }

  #rejectAll(error: Error): void {
    for (const request of this.#pending.values()) request.reject(error)
    this.#pending.clear()
  }
}
