import { Box, Stack, TextField, Typography } from '@mui/material'
import { type ReactNode, type SubmitEvent, useState, useSyncExternalStore } from 'react'
import { Panel } from '../Panel.tsx'
import { getMessages, type Message, sendMessage, subscribeToMessages } from './chat-store.ts'

const BUBBLE_STYLES = {
  support: { alignSelf: 'start', bgcolor: 'action.selected' },
  you: { alignSelf: 'end', bgcolor: 'primary.main', color: 'primary.contrastText' },
}

function ChatBubble({ from, text }: Message): ReactNode {
  return (
    <Typography
      variant="body2"
      sx={{
        px: 1.25,
        py: 0.75,
        borderRadius: 1,
        maxWidth: '85%',
        overflowWrap: 'anywhere',
        ...BUBBLE_STYLES[from],
      }}
    >
      {text}
    </Typography>
  )
}

export function ChatWindow(): ReactNode {
  const messages = useSyncExternalStore(subscribeToMessages, getMessages)
  const [text, setText] = useState('')

  function send(event: SubmitEvent): void {
    event.preventDefault()
    if (text.trim() !== '') sendMessage(text)
    setText('')
  }

  return (
    <Box sx={{ width: 290, mb: 1, borderRadius: 1, boxShadow: 6 }}>
      <Panel title="Support">
        {/* A reversed column keeps its scroll position at the newest message. */}
        <Stack direction="column-reverse" sx={{ maxHeight: 240, overflowY: 'auto' }}>
          <Stack role="log" spacing={1} sx={{ px: 1.75 }}>
            {messages.map((message, index) => (
              <ChatBubble key={index} {...message} />
            ))}
          </Stack>
        </Stack>
        <Box component="form" onSubmit={send} sx={{ p: 1.75 }}>
          <TextField
            id="message"
            label="Message"
            value={text}
            onChange={(event) => setText(event.target.value)}
          />
        </Box>
      </Panel>
    </Box>
  )
}
