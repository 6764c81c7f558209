import { contract, type Repository } from 'cellway'
import { z } from 'zod'
import type { Album } from '@/concepts/album/table'

export const AuditFields = contract({ reason: z.string() })

export declare const albums: Repository<Album>
export declare const input: FormData
export declare function isAllowedDomain(email: string): boolean
export declare function isNotLeaked(password: string): Promise<boolean>
