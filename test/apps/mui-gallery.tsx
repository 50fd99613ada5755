// MUI components that the demo does not use.
import * as M from '@mui/material'
import { mount } from '../harness/mount.ts'

const inPlace = { disableEnforceFocus: true, disableAutoFocus: true, transitionDuration: 0 }
const anchorEl = document.body

function Inputs() {
  return (
    <M.FormGroup>
      <M.Autocomplete
        open
        multiple
        options={['a', 'b']}
        value={['a']}
        renderInput={(props) => <M.TextField {...props} variant="filled" helperText="Help" />}
      />
      <M.TextField variant="standard" multiline label="Notes" />
      <M.Input startAdornment={<M.InputAdornment position="start">$</M.InputAdornment>} />
      <M.NativeSelect>
        <option>a</option>
      </M.NativeSelect>
      <M.Checkbox />
      <M.RadioGroup>
        <M.Radio />
      </M.RadioGroup>
      <M.Rating value={2} precision={0.5} />
      <M.Slider marks={[{ value: 0, label: '0' }]} valueLabelDisplay="on" />
      <M.ToggleButtonGroup>
        <M.ToggleButton value="a">A</M.ToggleButton>
      </M.ToggleButtonGroup>
      <M.ButtonGroup>
        <M.Button startIcon={<i />} endIcon={<i />} loading>
          Save
        </M.Button>
      </M.ButtonGroup>
    </M.FormGroup>
  )
}

function Surfaces() {
  return (
    <M.Container>
      <M.Grid container>
        <M.Grid size={6}>
          <M.Card>
            <M.CardHeader avatar={<i />} action={<i />} title="Title" subheader="Below" />
            <M.CardActionArea>
              <M.CardContent />
            </M.CardActionArea>
            <M.CardActions />
          </M.Card>
        </M.Grid>
      </M.Grid>
      <M.Accordion defaultExpanded>
        <M.AccordionSummary expandIcon={<i />}>More</M.AccordionSummary>
        <M.AccordionDetails />
      </M.Accordion>
      <M.Badge badgeContent={1} />
      <M.Divider>Or</M.Divider>
      <M.LinearProgress variant="buffer" value={1} valueBuffer={2} />
      <M.Skeleton />
      <M.List subheader={<M.ListSubheader />}>
        <M.ListItem secondaryAction={<M.IconButton />}>
          <M.ListItemIcon />
          <M.ListItemText primary="One" />
        </M.ListItem>
      </M.List>
    </M.Container>
  )
}

function Navigation() {
  return (
    <nav>
      <M.Tabs value={0} variant="scrollable" scrollButtons>
        <M.Tab label="One" />
      </M.Tabs>
      <M.Breadcrumbs>
        <M.Link href="#">Home</M.Link>
        <span>Here</span>
      </M.Breadcrumbs>
      <M.Stepper orientation="vertical">
        <M.Step>
          <M.StepLabel>First</M.StepLabel>
          <M.StepContent>Text</M.StepContent>
        </M.Step>
      </M.Stepper>
      <M.Pagination count={9} />
      <M.TablePagination component="div" count={9} page={0} rowsPerPage={10} onPageChange={() => {}} />
      <M.BottomNavigation showLabels>
        <M.BottomNavigationAction label="Home" />
      </M.BottomNavigation>
    </nav>
  )
}

function Layers() {
  return (
    <>
      <M.Dialog open {...inPlace}>
        <M.DialogTitle />
        <M.DialogContent>
          <M.DialogContentText />
        </M.DialogContent>
        <M.DialogActions />
      </M.Dialog>
      <M.Drawer open {...inPlace} />
      <M.Menu open anchorEl={anchorEl} {...inPlace}>
        <M.MenuItem />
      </M.Menu>
      <M.Snackbar open message="Saved" action={<i />} />
      <M.Tooltip open arrow title="Tip">
        <button />
      </M.Tooltip>
    </>
  )
}

mount(
  <main>
    <Inputs />
    <Surfaces />
    <Navigation />
    <Layers />
  </main>,
)
