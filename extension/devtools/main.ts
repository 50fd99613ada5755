// The panel's page loads only when its tab is first chosen, so opening DevTools costs the page nothing.
void chrome.devtools.panels.create('Fiberscope', '/icons/32.png', '/panel.html')
