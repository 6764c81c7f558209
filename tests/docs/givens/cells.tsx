import { cell, type Cell } from 'cellway'
import type { Viewer } from '@/concepts/account/policy'
import type { Album } from '@/concepts/album/table'
import type { Artist } from '@/concepts/artist/table'

export type Props = { model: Album }
export const Card = cell('card', { show: ({ artist }: Props & { artist: Artist }) => artist.name })
export const NavLink = ({ href, label }: { href: string; label: string }) => <a href={href}>{label}</a>

export declare const AlbumCard: Cell<Props & { rank?: number }>
export declare const AlbumEmbed: Cell<{ id: string }>
export declare const WelcomeMail: Cell<{ to: Viewer }>
export declare function readSession(): Promise<Viewer | undefined>
export declare function readDevice(): Promise<string>
