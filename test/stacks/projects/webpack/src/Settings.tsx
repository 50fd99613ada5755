import { Collapsible, Switch, Tabs } from 'radix-ui'

export function Settings() {
  return (
    <Tabs.Root defaultValue="mail">
      <Tabs.List>
        <Tabs.Trigger value="mail">Mail</Tabs.Trigger>
      </Tabs.List>
      <Tabs.Content value="mail">
        <Collapsible.Root defaultOpen>
          <Collapsible.Trigger>Receipts</Collapsible.Trigger>
          <Collapsible.Content>
            <Switch.Root aria-label="Send receipts">
              <Switch.Thumb />
            </Switch.Root>
          </Collapsible.Content>
        </Collapsible.Root>
      </Tabs.Content>
    </Tabs.Root>
  )
}
