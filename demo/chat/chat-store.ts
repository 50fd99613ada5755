export interface Message {
  from: 'support' | 'you'
  text: string
}

let messages: Message[] = [{ from: 'support', text: 'Hello! Is there anything we can help with?' }]
const listeners = new Set<() => void>()

export function subscribeToMessages(listener: () => void): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener)
}

export function getMessages(): Message[] {
  return messages
}

export function sendMessage(text: string): void {
  messages = [
    ...messages,
    { from: 'you', text },
    { from: 'support', text: 'This is a demo, so nothing was sent.' },
  ]
  for (const listener of listeners) listener()
}
