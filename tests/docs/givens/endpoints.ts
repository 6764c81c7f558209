import type { Services } from 'cellway'
import type { Viewer } from '@/concepts/account/policy'

export declare function findViewer(services: Services): Promise<Viewer | undefined>
export declare const logger: Console
