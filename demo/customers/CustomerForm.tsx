import { Box, Button, FormControlLabel, MenuItem, Slider, Switch, TextField, Typography } from '@mui/material'
import { type ReactNode, type SubmitEvent, useState } from 'react'
import { Panel } from '../Panel.tsx'
import { withPermission } from '../shell/withPermission.tsx'
import { CUSTOMERS, PLANS } from './customers.ts'
import { EmailField } from './EmailField.tsx'
import { Field } from './Field.tsx'

const BillingField = withPermission(Field, 'edit-billing')

interface Profile {
  name: string
  email: string
  taxId: string
  plan: string
  discount: number
  invoiceByEmail: boolean
}

const SAMPLE_PROFILE: Profile = {
  ...CUSTOMERS.acme,
  email: 'billing@acme.example',
  taxId: 'XX-0000000',
  discount: 10,
  invoiceByEmail: true,
}

export function CustomerForm(): ReactNode {
  const [saved, setSaved] = useState(SAMPLE_PROFILE)
  const [draft, setDraft] = useState(saved)
  const [status, setStatus] = useState('')

  function edit(change: Partial<Profile>): void {
    setDraft({ ...draft, ...change })
    setStatus('Unsaved')
  }

  function save(event: SubmitEvent): void {
    event.preventDefault()
    setSaved(draft)
    setStatus('Saved')
  }

  function cancel(): void {
    setDraft(saved)
    setStatus('Reverted')
  }

  return (
    <Panel title="Customer">
      <Box
        component="form"
        onSubmit={save}
        sx={{
          display: 'grid',
          gap: 1.75,
          p: 1.75,
          pt: 0.75,
          alignItems: 'start',
          gridTemplateColumns: 'repeat(auto-fit, minmax(250px, 1fr))',
        }}
      >
        <Field id="company" label="Company" required value={draft.name} onChange={(name) => edit({ name })} />
        <EmailField
          id="email"
          label="Email"
          required
          value={draft.email}
          onChange={(email) => edit({ email })}
        />
        <BillingField id="tax" label="Tax ID" value={draft.taxId} onChange={(taxId) => edit({ taxId })} />
        <TextField
          id="plan"
          select
          label="Plan"
          value={draft.plan}
          onChange={(event) => edit({ plan: event.target.value })}
        >
          {PLANS.map((plan) => (
            <MenuItem key={plan} value={plan}>
              {plan}
            </MenuItem>
          ))}
        </TextField>
        <Box sx={{ display: 'flex', alignItems: 'center', pr: 1 }}>
          <Typography variant="body2" sx={{ flex: '0 0 100px' }}>
            Discount {draft.discount}%
          </Typography>
          <Slider
            id="discount"
            aria-label="Discount"
            size="small"
            max={30}
            value={draft.discount}
            onChange={(_, discount) => edit({ discount })}
          />
        </Box>
        <FormControlLabel
          label="Send invoices by email"
          slotProps={{ typography: { variant: 'body2' } }}
          sx={{ m: 0, gap: 0.5, alignSelf: 'center' }}
          control={
            <Switch
              id="invoices"
              size="small"
              checked={draft.invoiceByEmail}
              onChange={(_, invoiceByEmail) => edit({ invoiceByEmail })}
            />
          }
        />
        <Box sx={{ gridColumn: '1 / -1', display: 'flex', alignItems: 'center', gap: 1 }}>
          <Typography role="status" variant="body2" color="textSecondary" sx={{ flex: 1 }}>
            {status}
          </Typography>
          <Button id="cancel" onClick={cancel}>
            Cancel
          </Button>
          <Button id="save" type="submit" variant="contained">
            Save
          </Button>
        </Box>
      </Box>
    </Panel>
  )
}
