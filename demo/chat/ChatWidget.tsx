import { Box, Fab } from '@mui/material'
import { MessageCircle, X } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { createPortal } from 'react-dom'
import { ChatWindow } from './ChatWindow.tsx'

export function ChatWidget(): ReactNode {
  const [open, setOpen] = useState(false)

  // On the left, where the overlay does not cover it.
  return createPortal(
    <Box
      component="aside"
      aria-label="Support chat"
      sx={{ position: 'fixed', left: 8, bottom: 12, zIndex: 'speedDial' }}
    >
      {open && <ChatWindow />}
      <Fab
        id="chat"
        aria-label="Chat"
        aria-expanded={open}
        size="small"
        color="primary"
        onClick={() => setOpen(!open)}
        sx={{ boxShadow: 2 }}
      >
        {open ? <X size={18} /> : <MessageCircle size={18} />}
      </Fab>
    </Box>,
    document.body,
  )
}
