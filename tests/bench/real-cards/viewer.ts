import { cookies } from 'next/headers'

export const currentViewer = async () => (await cookies()).get('viewer')?.value ?? 'guest'
