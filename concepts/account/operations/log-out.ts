import { operation } from 'cellway'
import { endSession } from '../session'

export const LogOut = operation('account/log-out').step('session', endSession)
