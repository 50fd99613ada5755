import 'fiberscope/next'
