import './host.ts'
import { basePath } from './base-path.ts'
import { watchExchanges } from './server/exchanges.ts'

export { expire } from '../cache/expire.ts'
export { action, type ActionOptions } from './action.ts'
export { api } from './api/api.ts'
export { takeFlash } from './flash.ts'
export { methods } from './methods.ts'
export { mount } from './mount.ts'
export { page, type PageOptions } from './page.ts'
export { formRelay } from './relay/relay.ts'
export { route, type RouteOptions } from './route.ts'

// `withCellway` does this earlier, but a standalone server does not run next.config.
if (process.env.NEXT_RUNTIME === 'nodejs') watchExchanges(basePath())
