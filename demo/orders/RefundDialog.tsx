import { Button, Dialog, DialogActions, DialogContent, DialogContentText, DialogTitle } from '@mui/material'
import { type ReactNode, useState } from 'react'
import { Field } from '../customers/Field.tsx'
import { formatMoney } from '../money.ts'
import type { Order } from './orders.ts'

interface RefundDialogProps {
  order: Order
  onConfirm: (order: Order) => void
  onClose: () => void
}

export function RefundDialog({ order, onConfirm, onClose }: RefundDialogProps): ReactNode {
  const [reason, setReason] = useState('')

  return (
    <Dialog open fullWidth maxWidth="xs" onClose={onClose}>
      <DialogTitle>Refund order #{order.number}</DialogTitle>
      <DialogContent>
        <DialogContentText sx={{ mb: 2 }}>
          {order.customer.name} will get {formatMoney(order.total)} back.
        </DialogContentText>
        <Field id="reason" label="Reason" value={reason} onChange={setReason} />
      </DialogContent>
      <DialogActions sx={{ px: 3, pb: 2 }}>
        <Button id="keep-order" onClick={onClose}>
          Keep order
        </Button>
        <Button id="confirm-refund" variant="contained" color="error" onClick={() => onConfirm(order)}>
          Confirm refund
        </Button>
      </DialogActions>
    </Dialog>
  )
}
