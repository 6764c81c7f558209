export { album } from './live-cells'

export type Song = { royalty: number }
export declare const song: Song
