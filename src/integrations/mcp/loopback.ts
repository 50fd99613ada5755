import type { IncomingMessage } from 'node:http'

export function isLoopbackAddress(address = ''): boolean {
  return /^(?:::1|(?:::ffff:)?127(?:\.\d+){3})$/.test(address)
}

/** Why a request must be refused, or null. The tools read and change the user's app, so only this machine's programs get in. */
export function refusalOf({ socket, headers }: Pick<IncomingMessage, 'socket' | 'headers'>): string | null {
  // A tunnel or a proxy on this machine would make anyone look local.
  const isForwarded = ['forwarded', 'x-forwarded-for', 'x-forwarded-host', 'x-real-ip'].some(
    (name) => name in headers,
  )
  if (!isLoopbackAddress(socket.remoteAddress) || isForwarded)
    return 'it answers only programs on this machine'
  // A site can point its own name at 127.0.0.1.
  const host = (headers.host ?? (headers[':authority'] as string | undefined) ?? '').toLowerCase()
  if (!/^(?:localhost|\[::1\]|127(?:\.\d+){3})(?::\d+)?$/.test(host))
    return 'the Host must be localhost or a loopback address'
  // Another port is another app.
  const { origin } = headers
  return origin === undefined || origin === `http://${host}` || origin === `https://${host}`
    ? null
    : 'the Origin is not this server'
}
