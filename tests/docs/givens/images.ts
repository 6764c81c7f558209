import type { CoverImage } from '@/concepts/album/table'

export declare const album: { cover: CoverImage }
export declare const crop: { left: number; top: number; width: number; height: number }
