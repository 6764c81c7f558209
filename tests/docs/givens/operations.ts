import { operation } from 'cellway'
import type { Artist } from '@/concepts/artist/table'

export const AcceptInvitation = operation('account/accept')
export const ConfirmSignUp = operation('account/confirm')

export declare function send(): Promise<boolean>
export declare function skipIfKnown(): Promise<boolean>
export declare function saveInBulk(): Promise<{ model: Artist }>
